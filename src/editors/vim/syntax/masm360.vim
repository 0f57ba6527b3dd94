" Colours for IBM's Assembler H.
if exists('b:current_syntax')
  finish
endif

syntax case ignore
syntax iskeyword @,48-57,$,#,@-@,_
syntax sync minlines=20

syntax keyword masm360Directive contained nextgroup=masm360Gap ACTR AGO AGOB AIF AIFB AMODE ANOP AREAD CCW CNOP COM
syntax keyword masm360Directive contained nextgroup=masm360Gap COPY CSECT CXD DC DROP DS DSECT DXD EJECT END ENTRY EQU
syntax keyword masm360Directive contained nextgroup=masm360Gap EXTRN GBLA GBLB GBLC ICTL ISEQ LCLA LCLB LCLC LOCTR
syntax keyword masm360Directive contained nextgroup=masm360Gap LTORG MACRO MEND MEXIT MHELP MNOTE OPSYN ORG POP PRINT
syntax keyword masm360Directive contained nextgroup=masm360Gap PUNCH PUSH REPRO RMODE SETA SETB SETC SPACE START TITLE
syntax keyword masm360Directive contained nextgroup=masm360Gap USING WXTRN
syntax match masm360Instruction /\S\+/ contained contains=masm360Variable nextgroup=masm360Gap
syntax match masm360Label /^[^ *]\S*/ contains=masm360Variable nextgroup=masm360Indent
syntax match masm360Indent / \+/ contained nextgroup=masm360Directive,masm360Instruction
syntax match masm360Start /^ \+/ nextgroup=masm360Directive,masm360Instruction
syntax match masm360Gap / \+/ contained nextgroup=masm360Operands,masm360Sequence
syntax match masm360Continued /\%(^.\{71}\S.*\n\)\@200<=^ \+/ nextgroup=masm360Operands
" Blanks may stand in strings, and in the parentheses of a condition.
syntax match masm360Operands /\%<72v\%(\<[LTKNISD]'[&*A-Z$#@_]\@=\|'[^']*'\|(\%([^()]\|([^()]*)\)*)\|\%<72v\S\)\+/ contained contains=masm360String,masm360Variable,masm360Number,masm360Attribute nextgroup=masm360Remark
syntax match masm360Remark / .*/ contained contains=masm360Sequence
syntax match masm360String /'[^']*'/ contained contains=masm360Variable
syntax match masm360Attribute /\<[LTKNISD]'[&*A-Z$#@_]\@=/ contained
syntax match masm360Number /\<\d\+\>/ contained
syntax match masm360Variable /&\@1<!&\k\+/ contained
syntax match masm360Comment /^\.\=\*.*/ contains=masm360Sequence
syntax match masm360Sequence /\%>71v.\+/

highlight default link masm360Directive PreProc
highlight default link masm360Instruction Statement
highlight default link masm360Label Function
highlight default link masm360Variable Identifier
highlight default link masm360String String
highlight default link masm360Number Number
highlight default link masm360Attribute Operator
highlight default link masm360Remark Comment
highlight default link masm360Comment Comment
highlight default link masm360Sequence Special

let b:current_syntax = 'masm360'
