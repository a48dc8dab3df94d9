" Command files. The option lines of .graph files include these rules.
if exists('b:current_syntax')
  finish
endif

syntax match graphcOptionWord /\%([^ \t"]\|"\%([^"\\]\|\\.\)*"\=\)\+/ contains=graphcOptionString,graphcVariable
syntax match graphcOption /-\a[[:alnum:]_-]*/
syntax match graphcComment /--.*/ contains=@Spell
syntax region graphcComment start=/(\*/ end=/\*)/ contains=@Spell
syntax region graphcOptionString start=/"/ skip=/\\["\\]/ end=/"\|$/ contained contains=graphcVariable
syntax match graphcVariable /\$\$\|\$([^) ]*)\|\${[^} ]*}/ contained
syntax sync minlines=500

highlight default link graphcOption PreProc
highlight default link graphcComment Comment
highlight default link graphcOptionString String
highlight default link graphcVariable Identifier

let b:current_syntax = 'graphcmodule'
