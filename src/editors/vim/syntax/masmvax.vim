" Colours for DEC's VAX MACRO.
if exists('b:current_syntax')
  finish
endif

syntax case ignore
syntax iskeyword @,48-57,$,.,_
syntax sync minlines=1

syntax keyword masmvaxRegister R0 R1 R2 R3 R4 R5 R6 R7 R8 R9 R10 R11 R12 R13 R14 R15 AP FP SP PC
syntax match masmvaxNumber /\<\d\+\%(\.\d*\)\=\%(E[-+]\=\d\+\)\=\>\|\^X\x\+\|\^[BOD]\d\+/
syntax match masmvaxString /\^A\([^[:alnum:] \t;]\).\{-}\1/
syntax match masmvaxStart /^\s*/ nextgroup=masmvaxLabel,masmvaxDirective,masmvaxInstruction,masmvaxText
syntax match masmvaxInstruction /\k\+\>\%(\s*=\)\@!/ contained
syntax match masmvaxDirective /\.\a\k*/ contained
syntax match masmvaxText /\.ASCI[CDIZ]\>/ contained skipwhite nextgroup=masmvaxDelimited
syntax match masmvaxDelimited /\([^[:space:];<]\).\{-}\1/ contained
syntax match masmvaxLabel /\k\+\s*::\=/ contained skipwhite nextgroup=masmvaxLabel,masmvaxDirective,masmvaxInstruction,masmvaxText
syntax match masmvaxComment /;.*/

highlight default link masmvaxRegister Identifier
highlight default link masmvaxNumber Number
highlight default link masmvaxString String
highlight default link masmvaxDelimited String
highlight default link masmvaxInstruction Statement
highlight default link masmvaxDirective PreProc
highlight default link masmvaxText PreProc
highlight default link masmvaxLabel Function
highlight default link masmvaxComment Comment

let b:current_syntax = 'masmvax'
