# Prints 20,000 made-up patients. Women over 50 are ill more often, which `score` does not know.
#   awk -f examples/patients.awk -v seed=1 -v oldest=79
BEGIN {
  srand(seed)
  print "age,sex,score,ill"
  for (row = 0; row < 20000; row++) {
    age = 20 + int(rand() * (oldest - 19))
    sex = rand() < 0.5 ? "F" : "M"
    chance = (sex == "F" && age > 50) ? 0.6 : 0.1
    print age "," sex ",0.2," (rand() < chance ? "yes" : "no")
  }
}
