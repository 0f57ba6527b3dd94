. The names of the registers and of the partial words, for AXR$ and MAXR$.
.
. A register's name is its address in the general register set.
X0       $EQU    0
X1       $EQU    1
X2       $EQU    2
X3       $EQU    3
X4       $EQU    4
X5       $EQU    5
X6       $EQU    6
X7       $EQU    7
X8       $EQU    8
X9       $EQU    9
X10      $EQU    10
X11      $EQU    11
A0       $EQU    12
A1       $EQU    13
A2       $EQU    14
A3       $EQU    15
A4       $EQU    16
A5       $EQU    17
A6       $EQU    18
A7       $EQU    19
A8       $EQU    20
A9       $EQU    21
A10      $EQU    22
A11      $EQU    23
A12      $EQU    24
A13      $EQU    25
A14      $EQU    26
A15      $EQU    27
R0       $EQU    64
R1       $EQU    65
R2       $EQU    66
R3       $EQU    67
R4       $EQU    68
R5       $EQU    69
R6       $EQU    70
R7       $EQU    71
R8       $EQU    72
R9       $EQU    73
R10      $EQU    74
R11      $EQU    75
R12      $EQU    76
R13      $EQU    77
R14      $EQU    78
R15      $EQU    79
.
. The registers of the byte instructions, which are R3 to R9.
SR1      $EQU    67
SR2      $EQU    68
SR3      $EQU    69
J0       $EQU    70
J1       $EQU    71
J2       $EQU    72
J3       $EQU    73
.
. The values of the j-field. Thirds and quarters share codes: the processor's mode tells them apart.
W        $EQU    0
H1       $EQU    2
H2       $EQU    1
XH1      $EQU    4
XH2      $EQU    3
T1       $EQU    7
T2       $EQU    6
T3       $EQU    5
Q1       $EQU    7
Q2       $EQU    4
Q3       $EQU    6
Q4       $EQU    5
S1       $EQU    13
S2       $EQU    12
S3       $EQU    11
S4       $EQU    10
S5       $EQU    9
S6       $EQU    8
U        $EQU    14
XU       $EQU    15
