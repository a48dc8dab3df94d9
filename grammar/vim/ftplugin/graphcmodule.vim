runtime! ftplugin/graphc.vim
