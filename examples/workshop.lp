\ A workshop shares its hours and its timber between chairs and tables.
Maximize
 profit: 30 chairs + 90 tables
Subject To
 hours: chairs + 2 tables <= 400
 timber: 4 chairs + 16 tables <= 2400
End
