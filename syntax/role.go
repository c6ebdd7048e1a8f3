package syntax

// A mode is the part of the language that a token stands in.
type mode uint8

const (
	modeNames    mode = iota // states, nonterminals and declarations, where there are no keywords
	modeClass                // inside [ ]
	modeBounds               // inside the { } of a repetition
	modeTree                 // a tree expression
	modeWord                 // a word expression
	modeClaim                // a word expression that may be compared or negated
	modeLanguage             // the word expression E of a formula's `t in E`
	modeFormula              // a formula, term or number
)

func (m mode) isWord() bool { return modeWord <= m && m <= modeLanguage }

// A role is a terminal of the grammar: what a symbol does where it stands.
type role uint8

const (
	roleMisplaced role = iota // no rule accepts it
	roleKeyword
	roleList
	roleStack
	roleDirection
	roleName
	roleLetter
	roleWord
	roleNumber
	roleLeaf
	roleInfix
	roleTail // the second token of `not in`, `-|` or `{}`
	roleNot
	roleTilde
	roleSuffix
	roleOpenBar
	roleCloseBar
	roleArrow
	roleLinks // stands for the rest of a long expression
	roleOpen
	roleClose
	roleOpenClass
	roleCloseClass
	roleOpenBounds
	roleCloseBounds
	roleOpenSet // stands for the whole set
	roleCloseSet
	roleSuchThat
	roleOpenExponent // the brace of `a^{2n}`, which the grammar takes for a round bracket
	roleCloseExponent
	roleCaret
	roleUnderscore
	roleRange
	roleComma
	roleColon
	roleSlash
	roleEquals
	roleAlternative
	roleOpenBlock
	roleCloseBlock
	roleSeparator
	roleOpenTargets // the brace of `p -> {q, r}`
	roleCloseTargets

	roleRow // the bar that opens a row; this and the following are only in tables
	roleCellBar
	roleCell
	roleColumn // in a label at the head of a column
	roleRemark // in a cell that is not read

	roleCount
)

// terminals says how the grammar writes each role: a word is a token type, and the rest are literals.
var terminals = [roleCount]string{
	roleKeyword: "Keyword", roleList: "List", roleStack: "Stack", roleDirection: "Direction",
	roleName: "Name", roleLetter: "Letter", roleWord: "Word", roleNumber: "Number",
	roleLeaf: "Leaf", roleInfix: "Infix", roleTail: "Tail", roleNot: "Not", roleTilde: "~", roleSuffix: "Suffix",
	roleOpenBar: "OpenBar", roleCloseBar: "CloseBar", roleArrow: "Arrow", roleLinks: "Links",
	roleOpen: "(", roleClose: ")", roleOpenClass: "[", roleCloseClass: "]", roleOpenBounds: "{", roleCloseBounds: "}",
	roleCaret: "^", roleUnderscore: "_", roleRange: "-", roleComma: ",", roleColon: ":", roleSlash: "/",
	roleEquals: "=", roleAlternative: "|", roleOpenBlock: "Block",
	roleOpenTargets: "OpenTargets", roleCloseTargets: "CloseTargets",
	roleOpenSet: "Set", roleOpenExponent: "(", roleCloseExponent: ")",
}

// plainRoles are the roles of symbols outside expressions.
var plainRoles = [symbolCount]role{
	symRun: roleName, symQuotedLetter: roleLetter, symQuotedWord: roleWord,
	symComma: roleComma, symColon: roleColon, symSlash: roleSlash, symEquals: roleEquals,
	symArrow: roleArrow, symUnderscore: roleUnderscore,
}

// A level is how tightly an operator binds.
type level uint8

const (
	levelWhere level = iota + 1
	levelImplies
	levelOr
	levelAnd
	levelNot
	levelCompare
	levelMember
	levelSum
	levelProduct
	levelConcat
)

// levels is zero for a symbol that is never an infix operator.
var levels = [symbolCount]level{
	symWhere: levelWhere, symImplies: levelImplies, symOr: levelOr, symAnd: levelAnd,
	symEqual: levelCompare, symUnequal: levelCompare, symAtMost: levelCompare, symAtLeast: levelCompare,
	symLess: levelCompare, symGreater: levelCompare, symIn: levelCompare, symNotIn: levelCompare,
	symMember: levelMember, symPlus: levelSum, symBar: levelSum, symUnion: levelSum, symMinus: levelSum,
	symAmpersand: levelProduct, symPercent: levelProduct, symStar: levelProduct, symDot: levelConcat,
}

// hasInfix reports whether s is an infix operator in the mode.
func (m mode) hasInfix(s symbol) bool {
	switch m {
	case modeTree:
		return s.isUnion() || s == symDot
	case modeFormula:
		return levels[s] != 0 && s != symAmpersand && s != symBar && s != symUnion && s != symMember
	case modeLanguage:
		return levels[s] >= levelProduct && s != symStar
	}
	return levels[s] >= levelMember && s != symStar || s == symWhere || m == modeClaim && s.isComparison()
}

// expectsMore reports whether a line that ends in the token is unfinished.
func (t token) expectsMore() bool {
	switch t.role {
	case roleInfix, roleNot, roleTilde, roleArrow, roleCaret, roleUnderscore, roleComma, roleColon, roleEquals,
		roleAlternative, roleSuchThat:
		return true
	}
	return t.role == roleTail && t.symbol != symCloseBrace
}

// endsExpression reports whether the token cannot be part of an expression that stands before it.
func (t token) endsExpression() bool {
	switch t.role {
	case roleClose, roleCloseBar, roleComma, roleArrow, roleAlternative, roleDirection,
		roleCloseSet, roleSuchThat, roleCloseExponent:
		return true
	}
	return false
}
