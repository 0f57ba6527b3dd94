" After `:compiler masm1100`, `:make` assembles the current file and goes to its first message.
if exists('current_compiler')
  finish
endif
let current_compiler = 'masm1100'

CompilerSet makeprg=masm\ %:S
" masm counts columns as the screen does. The lines that quote the source are left out.
CompilerSet errorformat=%-G\ %#%\\d%#\ \|%.%#
CompilerSet errorformat+=%f:%l:%v:\ %trror:\ %m,%f:%l:%v:\ %tarning:\ %m,%f:%l:%v:\ %tote:\ %m
CompilerSet errorformat+=%f:\ %trror:\ %m,%f:\ %tarning:\ %m
