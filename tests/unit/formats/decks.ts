/** A plate of 4 × 2 in other programs' files, and an assembly of two tied blocks. */

export const KEYWORD_DECK = `*KEYWORD
*PART
$ its title
Plate
         7         1         1
*NODE
       1             0.0             0.0             0.0
       2             4.0             0.0             0.0
3, 4.0, 2.0
       4             0.02.0000000000E+00             0.0
*ELEMENT_SHELL_THICKNESS
       1       7       1       2       3       3
             1.0             1.0             1.0             1.0
       2       7       1       3       4       4
             1.0             1.0             1.0             1.0
*SET_NODE_LIST_GENERATE_TITLE
Top
         5
         3         4
*END
`;

export const BULK_DECK = `SOL 101
CEND
BEGIN BULK
GRID    1               0.      0.      0.
GRID*   2                               4.0             0.0
*       0.0
GRID,3,,.4+1,20.-1,0.
GRID\t4\t\t0.\t2.\t0. $ with tabs
CQUAD4  1       7       1       2       3       4       30.
SPC1    5       12      3       THRU    4
ENDDATA
`;

export const UNIVERSAL_FILE = `    -1
  2411
1 1 1 11
0.0D+00 0.0D+00 0.0D+00
2 1 1 11
4.0D+00 0.0D+00 0.0D+00
3 1 1 11
4.0D+00 2.0D+00 0.0D+00
4 1 1 11
0.0D+00 2.0D+00 0.0D+00
    -1
    -1
  2412
1 44 2 1 7 4
1 2 3 4
    -1
`;

/** The upper block has two elements across, and the lower one. */
export const TIED_DECK = `*Part, name=Low
*Node
1, 0, 0
2, 6, 0
3, 6, 2
4, 0, 2
*Element, type=CPS4, elset=all
1, 1, 2, 3, 4
*Solid Section, elset=all, mat=Soft
5.
*End Part
*Part, name=High
*Node
1, 0, 0
2, 3, 0
3, 6, 0
4, 0, 2
5, 3, 2
6, 6, 2
*Element, type=CPS4, elset=all
1, 1, 2, 5, 4
2, 2, 3, 6, 5
*Surface, name=foot
all, S1
*Solid Section, elset=all, material=Stiff
5.
*End Part
*Assembly, name=A
*Instance, name=L, part=Low
*End Instance
*Instance, name=H, part=High
0, 2
*End Instance
*Node
9, 3, 9
*Nset, nset=grip
9
*Nset, nset=top, instance=H, gen
4, 6
*Nset, nset=base, instance=L
1, 2
*Surface, type=ELEMENT, name=head
L.1, S3
*Tie, name=glue, adjust=yes
H.foot, head
*Equation
2
top, 2, 1., grip, 2, -1.
*End Assembly
*Material, name=Soft
*Elastic
1000., 0.
*Material, name=Stiff
*Elastic
3000., 0.
*Boundary
base, ENCASTRE
*Step
*Static
*Boundary
grip, 2, 2, 0.008
*End Step
`;
