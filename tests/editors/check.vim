" Run by `run`, in a folder with the samples, tags and colours. Each row of those is a line, a text and its colour.
let s:kinds = {'': 'plain', 'operands': 'plain', 'bare': 'directive', 'text': 'directive', 'delimited': 'string'}
call extend(s:kinds, {'remark': 'comment', 'sequence': 'card'})
for [s:ending, s:type] in [['mar', 'masmvax'], ['mlc', 'masm360'], ['asm', 'masm1100']]
  execute 'edit sample.' . s:ending
  call assert_equal(s:type, &filetype)
  for s:row in readfile('colours.' . s:ending . '.txt')
    let [s:line, s:text, s:wanted] = split(s:row)
    let s:group = synIDattr(synID(str2nr(s:line), stridx(getline(s:line), s:text) + 1, 1), 'name')
    let s:found = tolower(substitute(s:group, '^' . s:type, '', ''))
    call assert_equal(s:wanted, get(s:kinds, s:found, s:found), s:row)
  endfor
endfor

tag go
call assert_equal(5, line('.'))

call writefile(['        .text', 'main:   mov %eax, %ebx'], 'x86.asm')
edit x86.asm
call assert_notequal('masm1100', &filetype)

call writefile(["\t+\t1", "\t+\t2,1/0 . a:1:2: error: no", "\tEND"], 'my fault.asm')
edit my\ fault.asm
compiler masm1100
silent make
call assert_equal([['e', 'division by zero [T]']], map(getqflist(), {_, item -> [item.type, item.text]}))
call assert_equal([2, '1/0'], [line('.'), strpart(getline('.'), col('.') - 1, 3)])

call writefile(v:errors, 'vim.log')
execute empty(v:errors) ? 'qall!' : 'cquit'
