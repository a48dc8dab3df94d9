" Indents as `graphc fmt` does: a level for each open `{`, and one for a statement that goes on.
if exists('b:did_indent')
  finish
endif
let b:did_indent = 1

setlocal autoindent nosmartindent indentexpr=GraphcIndent(v:lnum) indentkeys=0{,0},0),0=->,!^F,o,O
let b:undo_indent = 'setlocal autoindent< smartindent< indentexpr< indentkeys<'

if exists('*GraphcIndent')
  finish
endif

" A line without its comments, and with each quoted name cut short. Option lines count as blank.
function! s:Code(number) abort
  let line = substitute(getline(a:number), '"\%([^"\\]\|\\.\)*"\|(\*.\{-}\*)\|--.*', '\=submatch(0)[0] ==# "\"" ? "x" : " "', 'g')
  return line =~# '^\s*-\a' || s:IsInComment(a:number) ? '' : trim(substitute(line, '(\*.*', '', ''))
endfunction

function! s:IsInComment(number) abort
  return synIDattr(synID(a:number, 1, 0), 'name') ==# 'graphcBlockComment' && getline(a:number) !~# '^(\*'
endfunction

" The nearest line above that holds code, or 0.
function! s:Above(number) abort
  let above = prevnonblank(a:number - 1)
  while above > 0 && s:Code(above) ==# ''
    let above = prevnonblank(above - 1)
  endwhile
  return above
endfunction

" The line of the innermost bracket that is open at the start of a line and the bracket, or 0 and ''.
function! s:Opener(number) abort
  let [depth, above] = [0, s:Above(a:number)]
  while above > 0
    for bracket in reverse(split(substitute(s:Code(above), '[^(){}]', '', 'g'), '\zs'))
      let depth += bracket =~# '[)}]' ? 1 : -1
      if depth < 0
        return [above, bracket]
      endif
    endfor
    " A statement at the left margin is in no bracket, so a long file need not be read to its top.
    let above = depth == 0 && indent(above) == 0 ? 0 : s:Above(above)
  endwhile
  return [0, '']
endfunction

function! GraphcIndent(number) abort
  if s:IsInComment(a:number)
    return -1
  endif
  let [code, above] = [s:Code(a:number), s:Code(s:Above(a:number))]
  let [opener, bracket] = s:Opener(a:number)
  let outer = opener > 0 ? indent(opener) : -shiftwidth()
  if code =~# '^[)}]'
    return max([outer, 0])
  endif
  " Between the entries of a node, a kind or a `use`, a comma ends one.
  let holds_statements = opener == 0 || s:Code(opener) =~# '^\%(}\s*\)\=\%(graph\|if\|else\)\>\|^{'
  let goes_on = above =~# '\%([-<>:=|&^!~]\|\%(^\|[^-.[:keyword:]]\)needs\|\S\s\+\%(via\|except\)\)$'
        \ || above =~# ',$' && holds_statements || code =~# '^->'
  return outer + shiftwidth() * (goes_on && bracket !=# '(' ? 2 : 1)
endfunction
