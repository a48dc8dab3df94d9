if exists('current_compiler')
  finish
endif
let current_compiler = 'graphc'

CompilerSet makeprg=graphc\ check\ -message_format\ short\ -max_errors\ 0
CompilerSet errorformat=%f:%l:%c:\ %trror%m,%f:%l:%c:\ %tarning%m,%f:%l:%c:\ %tote:\ %m
