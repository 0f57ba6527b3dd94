" Editing DEC's VAX MACRO.
if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1

setlocal iskeyword+=$,. tagcase=ignore comments=:; commentstring=;\ %s
let b:undo_ftplugin = 'setlocal iskeyword< tagcase< comments< commentstring<'
