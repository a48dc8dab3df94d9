;;; graphc-mode.el --- Edit graphc's dependency graphs  -*- lexical-binding: t; -*-

;; Version: 0.2.0
;; Package-Requires: ((emacs "27.1"))
;; Keywords: languages

;;; Commentary:

;; Highlighting, comments and indenting for `.graph' files and command files.
;; `M-x eglot' starts `graphc lsp' in either.

;;; Code:

(defvar eglot-server-programs)

(defconst graphc--syntax-table
  (let ((table (make-syntax-table)))
    (modify-syntax-entry ?\( "()1" table)
    (modify-syntax-entry ?\) ")(4" table)
    (modify-syntax-entry ?* ". 23" table)
    (modify-syntax-entry ?- "_" table)
    (modify-syntax-entry ?. "_" table)
    (modify-syntax-entry ?\n "> b" table)
    (dolist (sign '(?< ?> ?= ?| ?& ?/))
      (modify-syntax-entry sign "." table))
    table))

(defconst graphc--option-keywords
  '(("\\(?:^\\|\\s-\\)\\(-[[:alpha:]][[:alnum:]_-]*\\)" 1 font-lock-preprocessor-face)))

(defconst graphc--keywords
  `(("^\\s-*\\(-[[:alpha:]].*\\)" 1 font-lock-preprocessor-face keep)
    ("\\_<\\(?:order\\|tiers\\)\\s-+by\\_>" . font-lock-keyword-face)
    (,(regexp-opt '("graph" "node" "edge" "kind" "extern" "set" "use" "remove" "order"
                    "assert" "forbid" "tiers" "needs" "all")
                  'symbols)
     . font-lock-keyword-face)
    ;; These words are names in any other place.
    ("^\\s-*\\(flag\\)\\s-+\\S-+\\s-*=" 1 font-lock-keyword-face)
    ("\\(?:^\\|}\\)\\s-*\\(else\\s-+if\\|else\\|if\\)\\_>[^,;>{}\n]*{" 1 font-lock-keyword-face)
    ("\\_<use\\s-+\\S-+\\s-+\\(as\\)\\_>" 1 font-lock-keyword-face)
    ("\\_<edge\\s-+\\(?:\\sw\\|\\s_\\)+"
     (,(regexp-opt '("forward" "strict" "weak" "optional") 'symbols)
      nil nil (0 font-lock-keyword-face)))
    ("\\_<\\(?:assert\\|forbid\\|tiers\\)\\s-+\\S-+"
     (,(regexp-opt '("directly" "via" "except") 'symbols) nil nil (0 font-lock-keyword-face)))
    (":\\s-*\\(int\\|float\\|bool\\|string\\|[iu]\\(?:8\\|16\\|32\\)\\)\\_>" 1 font-lock-type-face)
    ("=\\s-*\\(true\\|false\\)\\_>" 1 font-lock-constant-face)
    ("\\_<\\(\\(?:\\sw\\|\\s_\\)+\\)([^*]" 1 font-lock-function-name-face)
    ("\\_<[[:upper:]]\\(?:\\sw\\|\\s_\\)*" . font-lock-type-face)
    ("\\_<\\.\\(?:\\sw\\|\\s_\\)+" . font-lock-variable-name-face)))

(defun graphc--goes-on-p (opener)
  "Whether the line at point goes on with the statement above it.
OPENER is the place of the innermost open bracket, or nil."
  (let ((holds-statements
         (or (not opener)
             (save-excursion
               (goto-char opener)
               (back-to-indentation)
               (looking-at-p "\\(?:}\\s-*\\)?\\(?:graph\\|if\\|else\\)\\_>\\|{")))))
    (or (looking-at-p "->")
        (save-excursion
          (forward-comment (- (point)))
          (or (and holds-statements (eq (char-before) ?,))
              (looking-back "[-<>:=|&^!~]\\|\\_<needs\\|\\S-\\s-+\\(?:via\\|except\\)"
                            (line-beginning-position)))))))

(defun graphc--indentation ()
  "The column that the text at point should start in, or nil to leave it."
  (let* ((state (syntax-ppss))
         (opener (nth 1 state))
         (outer (if opener (save-excursion (goto-char opener) (current-indentation)) -2)))
    (cond ((nth 4 state) nil)
          ((looking-at-p "[)}]") (max outer 0))
          ((and opener (eq (char-after opener) ?\()) (+ outer 2))
          ((graphc--goes-on-p opener) (+ outer 4))
          (t (+ outer 2)))))

(defun graphc-indent-line ()
  "Indent the current line as `graphc fmt' does."
  (interactive)
  (let ((column (save-excursion (back-to-indentation) (graphc--indentation))))
    (cond ((not column) 'noindent)
          ((> (current-column) (current-indentation)) (save-excursion (indent-line-to column)))
          (t (indent-line-to column)))))

(defun graphc--set-up-comments ()
  "Make `--' start a comment, although `-' may be a part of a name."
  (setq-local comment-start "-- ")
  (setq-local comment-start-skip "\\(?:--+\\|(\\*\\)\\s-*")
  (setq-local syntax-propertize-function (syntax-propertize-rules ("\\(-\\)-" (1 "< b")))))

;;;###autoload
(define-derived-mode graphc-mode prog-mode "graphc"
  "Major mode for graphc's `.graph' files."
  :syntax-table graphc--syntax-table
  (graphc--set-up-comments)
  (setq-local font-lock-defaults '(graphc--keywords))
  (setq-local indent-line-function #'graphc-indent-line)
  (setq-local indent-tabs-mode nil)
  (setq-local electric-indent-chars (cons ?} electric-indent-chars)))

;;;###autoload
(define-derived-mode graphc-module-mode prog-mode "graphc module"
  "Major mode for graphc's command files."
  :syntax-table graphc--syntax-table
  (graphc--set-up-comments)
  (setq-local font-lock-defaults '(graphc--option-keywords)))

;;;###autoload
(progn
  (add-to-list 'auto-mode-alist '("\\.graph\\'" . graphc-mode))
  (add-to-list 'auto-mode-alist '("/graphc\\.module\\'" . graphc-module-mode))
  (with-eval-after-load 'eglot
    (add-to-list 'eglot-server-programs '((graphc-mode graphc-module-mode) "graphc" "lsp"))))

(provide 'graphc-mode)

;;; graphc-mode.el ends here
