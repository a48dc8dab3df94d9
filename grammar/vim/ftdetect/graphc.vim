autocmd BufNewFile,BufRead *.graph set filetype=graphc
" Drupal's PHP files end in .module too.
autocmd BufNewFile,BufRead *.module if getline(1) !~# '^<?' | set filetype=graphcmodule | endif
