# Shows Doxygen a header's plain comments as documentation: the first one describes the file, one
# after code describes that code, and an indented one is an example.
/NOLINT|IWYU|^}  \/\/ namespace/ { print; next }
/^ *\/\// {
  sub(/\/\/   /, "//     ")
  gsub(/[@\\]/, "\\\\&")
  sub(/\/\//, NR == 1 ? "/// @file\n///" : "///")
  print
  next
}
{ sub(/  \/\/ /, "  ///< "); print }
