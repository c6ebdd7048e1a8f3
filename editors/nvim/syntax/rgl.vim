" Colours by spelling alone. From Neovim 0.9 on, the server's semantic tokens refine them.
if exists('b:current_syntax')
  finish
endif
scriptencoding utf-8

syntax match rglOperator /[-+*?^~&|.·=<>!%⁺∩∪∖⊣∈∉⊆⊇≠≤≥→↔∨∧¬]/
syntax match rglName /\<\u\k*/
syntax match rglFunction /\<\u\k*\ze(/
syntax match rglNumber /\%(\^\|[^ (=+&~·.,:|{]{\%(\d\+,\s*\)\=\|\/\)\@20<=\d\+/
syntax match rglConstant /[ε∅Σλϵ]/
syntax keyword rglConstant eps empty true false Any
syntax keyword rglKeyword in not and or implies where

" What only a set with conditions holds. Its other variables depend on the alphabet, so the server colours them.
syntax match rglKeyword /\%([[:alnum:]|)]\s\|(\)\@2<=mod\ze\s\+[0-9(i-n]/
syntax match rglOperator /\^\@1<=R\|[≡≢]/
syntax match rglVariable /\%(\[\^\)\@2<!\^\@1<=\l/
syntax match rglConstant /ℕ/

" These words are plain letters or states anywhere else.
syntax match rglStatement /^\s*\zs\%(alphabet\|let\|map\|system\|automaton\|grammar\|var\|predicate\|function
      \\|interpretation\|realization\|ranked\|assert\|show\|couple\|twoway\|tree\|pushdown\)\>\%(\spushdown\)\@9<!/
syntax match rglStatement /^\s*\zs\%(couple\|twoway\|pushdown\|tree\)\s\+automaton\>/
syntax match rglKeyword /\%(^\|[{;]\)\@1<=\s*\%(initial\|final\|states\)\>\%(\s*\%(->\|→\)\)\@!/
syntax match rglKeyword /\%(^\|[{;]\)\@1<=\s*stack\>\%(\s*\%(->\|→\)\)\@!/
syntax match rglKeyword /\%(:.*\S\s\+\)\@200<=\%(left\|right\|stay\)\ze\s*\%([,;}#]\|$\)/

" Trees have no keywords: `not` and `true` are symbols like any other.
syntax region rglTrees start=/^\ze\%(tree\|ranked\)\>/ end=/^\ze[^ \t#})]/
      \ contains=rglStatement,rglOperator,rglName,rglNumber,rglLetter,rglWord,rglComment,rglTreeKeyword
syntax match rglTreeKeyword /\%(^\|[{;]\)\@1<=\s*\%(final\|states\)\>\%(\s*\%(->\|→\|(\)\)\@!/ contained

syntax match rglEscape /\\\%(["'\\|nt]\|u{\x\+}\)/ contained
syntax region rglWord start=/"/ end=/"\|$/ contains=rglEscape
syntax region rglLetter start=/'/ end=/'\|$/ contains=rglEscape
syntax match rglPattern /`[^`]*`\=/
syntax match rglPattern /`` .\{-}\%( ``\|$\)/
syntax match rglComment /#.*/ contains=@Spell

syntax sync minlines=200

highlight default link rglComment Comment
highlight default link rglConstant Constant
highlight default link rglEscape SpecialChar
highlight default link rglFunction Function
highlight default link rglKeyword Keyword
highlight default link rglLetter Character
highlight default link rglName Identifier
highlight default link rglNumber Number
highlight default link rglOperator Operator
highlight default link rglPattern String
highlight default link rglStatement Statement
highlight default link rglTreeKeyword Keyword
highlight default link rglVariable Identifier
highlight default link rglWord String

let b:current_syntax = 'rgl'
