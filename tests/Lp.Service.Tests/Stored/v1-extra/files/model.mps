NAME          knapsacks
OBJSENSE
    MAX
ROWS
 N  OBJ
 L  R0
 L  R1
 L  R2
 L  R3
 L  R4
 L  R5
 L  R6
 L  R7
 L  R8
 L  R9
 L  R10
 L  R11
 L  R12
COLUMNS
    item0     OBJ       3.876202787172834
    item0     R0        1
    item0     R1        1
    item0     R2        0.5804693113688703
    item1     OBJ       0.23251150342351853
    item1     R0        1
    item1     R1        1
    item1     R2        0.43321666618958893
    item2     OBJ       3.008267177271493
    item2     R0        1
    item2     R1        1
    item2     R2        0.2712119745655041
    item3     OBJ       8.086192279041095
    item3     R0        1
    item3     R3        1
    item3     R4        0.6774810705927579
    item4     OBJ       4.304179014578314
    item4     R0        1
    item4     R3        1
    item4     R4        0.7161579083028053
    item5     OBJ       4.263885490419012
    item5     R0        1
    item5     R3        1
    item5     R4        0.3056493816225088
    item6     OBJ       3.593029260342936
    item6     R0        1
    item6     R5        1
    item6     R6        0.6524418224126296
    item7     OBJ       2.997152221906667
    item7     R0        1
    item7     R5        1
    item7     R6        0.6833369268259671
    item8     OBJ       0.2236718282979069
    item8     R0        1
    item8     R5        1
    item8     R6        0.6235008381183729
    item9     OBJ       1.065136571211019
    item9     R0        1
    item9     R7        1
    item9     R8        0.48902317683166974
    item10    OBJ       2.3501199759465146
    item10    R0        1
    item10    R7        1
    item10    R8        0.26428260794574515
    item11    OBJ       5.7986949952889635
    item11    R0        1
    item11    R7        1
    item11    R8        0.26243800018561914
    item12    OBJ       3.825077817944154
    item12    R0        1
    item12    R9        1
    item12    R10       0.6356843828156984
    item13    OBJ       1.5817901872948625
    item13    R0        1
    item13    R9        1
    item13    R10       0.30601981540956524
    item14    OBJ       0.873135285117749
    item14    R0        1
    item14    R9        1
    item14    R10       0.29347391894248964
    item15    OBJ       1.3236295109185339
    item15    R0        1
    item15    R11       1
    item15    R12       0.3257481162789036
    item16    OBJ       0.8654049184052948
    item16    R0        1
    item16    R11       1
    item16    R12       0.7160383579163059
    item17    OBJ       1.4037356216808492
    item17    R0        1
    item17    R11       1
    item17    R12       0.5803696877930172
RHS
    RHS       OBJ       -5
    RHS       R0        3
    RHS       R1        1
    RHS       R2        1
    RHS       R3        1
    RHS       R4        1
    RHS       R5        1
    RHS       R6        1
    RHS       R7        1
    RHS       R8        1
    RHS       R9        1
    RHS       R10       1
    RHS       R11       1
    RHS       R12       1
BOUNDS
ENDATA
