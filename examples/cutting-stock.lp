\ Cut 40, 65, 30 and 50 pieces of widths 52, 37, 29 and 18 from the fewest rolls of width 110.
\ Only the patterns of a single width are written. docs/generation.md has the command that generates the others.
Minimize
 rolls: only52 + only37 + only29 + only18
Subject To
 width52: 2 only52 >= 40
 width37: 2 only37 >= 65
 width29: 3 only29 >= 30
 width18: 6 only18 >= 50
End
