* Chairs and tables from 400 boards and 450 hours, less a rent of 100.
NAME          WORKSHOP
OBJSENSE
    MAX
ROWS
 N  PROFIT
 L  BOARDS
 L  HOURS
COLUMNS
    CHAIRS    PROFIT    45             BOARDS    5
    CHAIRS    HOURS     10
    TABLES    PROFIT    80             BOARDS    20
    TABLES    HOURS     15
    STOOLS    PROFIT    20             BOARDS    4
    STOOLS    HOURS     6
RHS
    RHS       BOARDS    400            HOURS     450
    RHS       PROFIT    100
ENDATA
