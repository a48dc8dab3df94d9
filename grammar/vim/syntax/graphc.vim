if exists('b:current_syntax')
  finish
endif

syntax include @graphcOptions <sfile>:p:h/graphcmodule.vim

" A name may hold `-` and `.`, so words are matches rather than keywords. Of two rules that start at
" one place the later wins, and a name is consumed whole.
let s:letter = '\%(\w\|[^\x00-\x7F[:space:]]\)'
let s:name = s:letter . '\+\%([-.]' . s:letter . '\+\)*'
let s:end = '\%([-.]\=' . s:letter . '\)\@!'
let s:reserved = 'graph node edge kind extern set use remove order assert forbid tiers needs all'

function! s:Words(group, words, options) abort
  let pattern = '\%(' . join(split(a:words), '\|') . '\)' . s:end
  execute 'syntax match' a:group '/' . pattern . '/' a:options
endfunction

execute 'syntax match graphcName /' . s:name . '/'
execute 'syntax match graphcType /\u\@=' . s:name . '/'
execute 'syntax match graphcFunction /' . s:name . '\ze(\*\@!/'
execute 'syntax match graphcField /\.' . s:name . '/'
call s:Words('graphcKeyword', s:reserved, '')

" These words are names in any other place.
call s:Words('graphcKeyword', 'order\s\+by', '')
execute 'syntax match graphcKeyword /use' . s:end . '/ nextgroup=graphcUsed skipwhite'
execute 'syntax match graphcUsed /' . s:name . '/ contained nextgroup=graphcAs skipwhite'
execute 'syntax match graphcKeyword /edge' . s:end . '/ nextgroup=graphcLabel skipwhite'
execute 'syntax match graphcLabel /' . s:name . '/ contained nextgroup=graphcSignature,graphcModifier skipwhite'
syntax match graphcSignature /(\*\@![^)]*)/ contained contains=graphcType,graphcName nextgroup=graphcModifier skipwhite
call s:Words('graphcAs', 'as', 'contained')
call s:Words('graphcModifier', 'forward strict weak optional', 'contained nextgroup=graphcModifier skipwhite')
execute 'syntax match graphcDirection /\%(\%(\w\|[)"]\)\s\+\)\@20<=\%(needs\s\+\)\@20<!desc' . s:end . '/'
syntax match graphcColon /:/ nextgroup=graphcPrimitive skipwhite
call s:Words('graphcPrimitive', 'int float bool string [iu]8 [iu]16 [iu]32', 'contained')

let s:first = '\%(\%(^\|[;{}]\)\s*\)\@40<='
execute 'syntax match graphcKeyword /' . s:first . 'flag\ze\s\+\%(' . s:name . '\|"[^"]*"\)\s*==\@!/'
" Only a `{` tells a branch from an edge that starts with such a name.
execute 'syntax match graphcConditional /' . s:first . '\%(else\s\+if\|else\|if\)' . s:end
      \ . '\ze\%(\%(->\|--\|\<needs\>\)\@![^,;{}]\)*{/'
syntax match graphcKeyword /tiers\s\+by\ze\s\+\./
syntax match graphcKeyword /assert\s\+\%(empty\|count\|ordered\|connected\|polytree\|unique\|acyclic\|independent\)\ze\s*(/
" A clause follows a whole set, on a line that starts a rule.
execute 'syntax match graphcKeyword /\%(directly\|via\|except\)\@=\%(\<\%(assert\|forbid\|tiers\)\>[^;]*\%(\w\|[)"]\)\s\+\)\@400<='
      \ . '\%(\<\%(assert\|forbid\|tiers\|needs\)\s\+\|\%(\<\%(forbid\|tiers\|needs\)\s\+\)\@20<!\<\%(via\|except\)\s\+\)\@40<!\%(directly\|via\|except\)' . s:end . '/'

syntax match graphcOperator /[-|&^!~]/
syntax match graphcOperator /[=!<>]=\|[=<>]/ nextgroup=graphcNumber,graphcBoolean skipwhite
syntax match graphcOperator /->/
call s:Words('graphcBoolean', 'true false', 'contained')
call s:Words('graphcNumber', '-\=0x[[:xdigit:]_]\+ -\=0b[01_]\+ -\=\d[0-9_]*\%(\.[0-9_]\+\)\=\%([eE][-+]\=\d\+\)\=', 'contained')

syntax region graphcString start=/"/ skip=/\\./ end=/"\|$/ contains=graphcEscape
syntax match graphcEscape /\\\%([\\"'nrt0]\|x[0-7]\x\|u{[[:xdigit:]_]\+}\)/ contained
syntax match graphcLineComment /--.*/ contains=@Spell
syntax region graphcBlockComment start=/(\*/ end=/\*)/ contains=@Spell
syntax region graphcOptionLine start=/^\s*\ze-\a/ end=/$/ contains=@graphcOptions

highlight default link graphcKeyword Keyword
highlight default link graphcConditional Conditional
highlight default link graphcAs Keyword
highlight default link graphcDirection StorageClass
highlight default link graphcModifier StorageClass
highlight default link graphcType Type
highlight default link graphcUsed Type
highlight default link graphcPrimitive Type
highlight default link graphcFunction Function
highlight default link graphcLabel Function
highlight default link graphcField Identifier
highlight default link graphcOperator Operator
highlight default link graphcBoolean Boolean
highlight default link graphcNumber Number
highlight default link graphcString String
highlight default link graphcEscape SpecialChar
highlight default link graphcLineComment Comment
highlight default link graphcBlockComment Comment

let b:current_syntax = 'graphc'
