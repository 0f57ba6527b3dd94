" Colours for Univac 1100 MASM.
if exists('b:current_syntax')
  finish
endif
let s:options = &cpoptions
set cpoptions&vim

syntax case ignore
syntax iskeyword @,48-57,$,_
syntax sync minlines=1

" A name with a $ means the same everywhere. Other operations are often labels too, so they count only in their field.
syntax keyword masm1100Directive $NAMES $ORG
syntax keyword masm1100Directive $ALIGN $ANDF $ASCII $ATEND $CHAR $DEF $DELETE $DISPLAY $DO $EJECT $ELSE $ELSF $END
syntax keyword masm1100Directive $ENDD $ENDF $ENDI $ENDR $EQU $EQUF $ERROR $FDATA $FOREIGN $FORM $FUNC $GEN $GFORM $GO
syntax keyword masm1100Directive $HDG $HEX $IF $IMPORT $INCLUDE $INFO $INSERT $LEVEL $LIST $LIT $MACRO $NAME $NEG $NIL
syntax keyword masm1100Directive $OCTAL $ORDER $PROC $REPEAT $RES $TERM $TWOS $UNLIST $WARN $WEAK $WRD
syntax keyword masm1100Directive $BASIC $BRIEF $EXTEND $RESUME $SETMIN
syntax keyword masm1100Bare contained ANDF ASCII CHAR DEF DELETE DISPLAY DO EJECT ELSE ELSF END ENDD ENDF ENDI ENDR EQU
syntax keyword masm1100Bare contained EQUF FDATA FIELDATA FORM FUNC GEN GFORM GO HEX IF INCLUDE INFO INSERT LEVEL LIST
syntax keyword masm1100Bare contained LIT NAME NEG NIL OCTAL OFF ON PROC REPEAT RES UNLIST WRD
syntax keyword masm1100Function $AP $BA $BASE $CAS $CB $CD $CFS $CS $DATE $YEAR $DEFINED $EVAL $FIT $FITS $FLOAT $FN $NOT $FP $GP
syntax keyword masm1100Function $GROUP $IBITS $IC $ID $ILCN $INDEX $KEY $KNOWN $L0 $L1 $LCB $LCN $LCV $LEV $LF $LINES
syntax keyword masm1100Function $LP $MATCH $NODE $NS $NUMBER $PAR $SL $SN $SPAN $SPLIT $SR $SS $SSS $TBIN $TCON $TDAT
syntax keyword masm1100Function $TDIR $TFLT $TFNM $TFUN $TINM $TMODES $TNAM $TNOD $TPNM $TSTR $TVAL $TYPE
syntax keyword masm1100Register A0 A1 A10 A11 A12 A13 A14 A15 A2 A3 A4 A5 A6 A7 A8 A9 H1 H2 J0 J1 J2 J3 Q1 Q2 Q3 Q4 R0
syntax keyword masm1100Register R1 R10 R11 R12 R13 R14 R15 R2 R3 R4 R5 R6 R7 R8 R9 S1 S2 S3 S4 S5 S6 SR1 SR2 SR3 T1 T2
syntax keyword masm1100Register T3 U W X0 X1 X10 X11 X2 X3 X4 X5 X6 X7 X8 X9 XH1 XH2 XU
syntax keyword masm1100Instruction contained A AA AACI AAIJ ACI AH ALRM AM AMA AN ANA AND ANH ANM ANMA ANT ANU ANX AT AU
syntax keyword masm1100Instruction contained AX BA BAN BC BDF BDI BF BHQ BI BM BMT BPD BQ BT BTC BTT CDU DA DAN DBQ DDC
syntax keyword masm1100Instruction contained DEC DEC2 DF DFA DFAN DFB DFD DFM DFP DFU DI DIB DIC DJZ DL DLCF DLM DLN
syntax keyword masm1100Instruction contained DLSC DOC DS DSA DSC DSF DSL DTE EDC EDIT ENZ ER ES ESDC EX FA FAN FB FCL FD
syntax keyword masm1100Instruction contained FEL FM HCH HDV HJ HKJ IB III IIIX IMI INC INC2 J JB JC JDF JFC JFO JFU JGD
syntax keyword masm1100Instruction contained JIC JK JMGI JN JNB JNC JNDF JNFO JNFU JNO JNS JNZ JO JOC JP JPS JZ L LA LAE
syntax keyword masm1100Instruction contained LB LBJ LBR LBRX LCB LCF LCR LD LDJ LDSC LDSL LFC LFCM LIA LIC LICM LIJ LIP
syntax keyword masm1100Instruction contained LL LLA LM LMA LMJ LMP LN LNA LNMA LOA LOC LOCM LOP LPD LPI LPS LQT LR LRS
syntax keyword masm1100Instruction contained LSC LSL LSSC LSSL LTCW LUF LUP LUS LX LXI LXM MASG MASL MCDU MF MI MLU MSE
syntax keyword masm1100Instruction contained MSG MSI MSLE MSNE MSNG MSNW MSW NOP OR PACI PAIJ PCI PDB QB QBH QDB RAT S
syntax keyword masm1100Instruction contained SA SAS SAZ SCN SD SDC SE SFS SFZ SG SIA SIL SIOF SIP SJS SL SLE SLJ SM SMA
syntax keyword masm1100Instruction contained SN SN1 SNA SNE SNG SNW SNZ SOA SOP SP1 SPD SPID SQT SR SRL SRS SSA SSC SSL
syntax keyword masm1100Instruction contained SSS SUL SW SX SZ TAP TCS TE TEP TG TIO TLE TLEM TN TNE TNG TNGM TNW TNZ TOP
syntax keyword masm1100Instruction contained TP TRA TS TSC TSS TW TZ UR XOR
syntax cluster masm1100Operation contains=masm1100Directive,masm1100Bare,masm1100Instruction

syntax match masm1100Number /\<\d\x*\%(\.\d\+\)\=[DSLR]*\>\|\k\@1<!\.\d\+/
syntax match masm1100String /\%(\<[Ll]\)\@1<!'[^']*'/
syntax region masm1100Microstring matchgroup=masm1100Bracket start=/\[/ end=/]/ oneline
      \ contains=masm1100Function,masm1100Number,masm1100String,masm1100Microstring
syntax match masm1100Continuation /;/

" An operation follows the label field, which may be empty, or the comma of a DO and the label after that.
syntax match masm1100Label /^\%([^[:space:].,]\|,\s*\)\+/ nextgroup=@masm1100Operation skipwhite
syntax match masm1100Indent /^\s\+/ nextgroup=@masm1100Operation
syntax match masm1100Repeated /\s\@1<=,\S*\ze\s/ nextgroup=@masm1100Operation skipwhite
syntax match masm1100Leveler /^%\d\+:/ nextgroup=@masm1100Operation skipwhite

syntax match masm1100Comment /\.\%(\s.*\)\=$/ contains=@Spell
syntax match masm1100Card /^@.*/

highlight default link masm1100Directive PreProc
highlight default link masm1100Bare masm1100Directive
highlight default link masm1100Function Function
highlight default link masm1100Register Type
highlight default link masm1100Instruction Statement
highlight default link masm1100Number Number
highlight default link masm1100String String
highlight default link masm1100Bracket Special
highlight default link masm1100Continuation Special
highlight default link masm1100Leveler Special
highlight default link masm1100Label Identifier
highlight default link masm1100Comment Comment
highlight default link masm1100Card Title

let b:current_syntax = 'masm1100'
let &cpoptions = s:options
unlet s:options
