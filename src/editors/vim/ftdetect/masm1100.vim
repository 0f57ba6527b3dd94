" Many assemblers use *.asm, so such a file is ours only if it looks it. `let g:asmsyntax = 'masm1100'` claims them all.
function! s:Detect(ending) abort
  let l:card = '^@\%(MASM\|ASM\|PDP\)\>'
  let l:line = '^\S*\s\+\%(M\=AXR\$\|\$\%(INCLUDE\|EQU\|PROC\)\s\|ER\s\+\a\+\$\)\|^\$(\d\+)\|^\. \+\a'
  let l:lines = getline(1, 200)
  if a:ending ==? 'proc' ? match(l:lines, '\c^\S*\s\+\$\=\%(PROC\|FUNC\)\>') >= 0
        \ : match(l:lines, '\c' . l:card . (a:ending ==? 'asm' ? '\|' . l:line : '')) >= 0
    " Vim has taken the file for asm already, and that plug-in may have left its mark.
    unlet! b:did_ftplugin
    setlocal filetype=masm1100
  endif
endfunction

autocmd BufRead *.asm,*.ASM,*.proc,*.PROC call s:Detect(expand('<afile>:e'))
autocmd BufRead * if getline(1) =~? '^@\%(RUN\|MASM\|ASM\|PDP\|ELT\)[ ,]' | call s:Detect('') | endif
autocmd BufRead,BufNewFile *.mar,*.MAR unlet! b:did_ftplugin | setlocal filetype=masmvax
autocmd BufRead,BufNewFile *.mlc,*.MLC,*.alc,*.ALC,*.bal,*.BAL setlocal filetype=masm360
