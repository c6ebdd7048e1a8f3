package syntax

import "github.com/alecthomas/participle/v2/lexer"

// The grammar's terminals are roles, so one token always decides which way to go and nothing is read
// twice. A rule holds only the places of its tokens, never their text; see [parse].
//
// Word expressions, claims and formulas share their rules. Their operators come as a flat list,
// which [climber] groups by level.

type (
	place = lexer.Position
	mark  = lexer.Token
)

// Word expressions, claims, formulas, terms and numbers.
type (
	expressionRule struct {
		First *factorRule `parser:"@@"`
		Long  *mark       `parser:"( @Links"`
		Links []*linkRule `parser:"| @@+ )?"`
	}
	linkRule struct {
		Operator *mark       `parser:"( @Infix Tail? )?"`
		Factor   *factorRule `parser:"@@"`
	}
	factorRule struct {
		Nots     []mark        `parser:"@( Not+ )?"`
		Tildes   []mark        `parser:"@( '~'+ )?"`
		Leaf     *mark         `parser:"( @Leaf Tail?"`
		Group    *groupRule    `parser:"| @@"`
		Class    *classRule    `parser:"| @@"`
		Length   *lengthRule   `parser:"| @@ )"`
		Suffixes []*suffixRule `parser:"@@*"`
	}
	groupRule struct {
		Pos   place
		Parts []*expressionRule `parser:"'(' ( @@ ( ',' @@ )* )? ')'"`
	}
	classRule struct {
		Pos     place
		Negated bool   `parser:"'[' @'^'?"`
		Members []mark `parser:"@( ( ( Name | Letter ) ( '-' ( Name | Letter ) )* )+ ) ']'"`
	}
	lengthRule struct {
		Pos    place
		Term   *expressionRule `parser:"OpenBar @@ CloseBar"`
		Letter *mark           `parser:"( '_' @( Name | Letter ) )?"`
	}
	suffixRule struct {
		Pos      place
		Simple   bool       `parser:"  @Suffix"`
		Exponent *mark      `parser:"| '^' ( @Number"`
		Computed *groupRule `parser:"      | @@ )"`
		Least    *mark      `parser:"| '{' @Number"`
		Ranges   bool       `parser:"      ( @','"`
		Most     *mark      `parser:"        @Number? )? '}'"`
	}
)

// Tree expressions.
type (
	treeRule struct {
		First *treeFactorRule `parser:"@@"`
		Long  *mark           `parser:"( @Links"`
		Links []*treeLinkRule `parser:"| @@+ )?"`
	}
	treeLinkRule struct {
		Operator mark            `parser:"@Infix"`
		Constant *mark           `parser:"( '_' @( Name | Letter ) )?"`
		Factor   *treeFactorRule `parser:"@@"`
	}
	treeFactorRule struct {
		Pos       place
		Empty     bool           `parser:"( @Leaf Tail?"`
		Group     *treeRule      `parser:"| '(' @@ ')'"`
		Applied   bool           `parser:"| ( Name | Letter ) ( @'('"`
		Arguments []*treeRule    `parser:"    ( @@ ( ',' @@ )* )? ')' )? )"`
		Closures  []*closureRule `parser:"@@*"`
	}
	closureRule struct {
		Constant mark `parser:"Suffix '_' @( Name | Letter )"`
	}
)

// Statements, after their keywords.
type (
	letRule struct {
		Value *expressionRule `parser:"Name '=' @@"`
	}
	treeDefinitionRule struct {
		Value *treeRule `parser:"Name '=' @@"`
	}
	headerRule struct {
		Name mark `parser:"@Name Block"`
	}
)

// Items of lists and blocks.
type (
	letterRule struct {
		Plain *mark      `parser:"  @( Name | Letter | Word )"`
		Class *classRule `parser:"| @@"`
	}
	variableRule struct {
		Name mark `parser:"@Name"`
	}
	signatureRule struct {
		Tokens []mark `parser:"@( Name ( '(' ( Name ( ',' Name )* )? ')' )? )"`
	}
	rankRule struct {
		Symbol mark `parser:"@( Name | Letter )"`
		Rank   mark `parser:"'/' @Number"`
	}
	rewriteRule struct {
		Left  *expressionRule `parser:"@@"`
		Arrow mark            `parser:"@Arrow"`
		Right *expressionRule `parser:"@@"`
	}
	productionRule struct {
		Head         mark              `parser:"@Name Arrow"`
		Alternatives []*expressionRule `parser:"@@ ( '|' @@ )*"`
	}
	meaningRule struct {
		Signature *signatureRule  `parser:"@@ '='"`
		Body      *expressionRule `parser:"@@"`
	}
	stateListRule struct {
		Tokens []mark `parser:"@( List ( ( Name | Word ) ( ','? ( Name | Word ) )* )? )"`
	}
	transitionRule struct {
		From   mark         `parser:"@( Name | Word ) Arrow"`
		To     mark         `parser:"@( Name | Word ) ':'"`
		Labels []*labelRule `parser:"@@ ( ',' @@ )*"`
	}
	labelRule struct {
		Label     *expressionRule `parser:"@@"`
		Direction *mark           `parser:"@Direction?"`
	}
	treeTransitionRule struct {
		Symbol mark   `parser:"@( Name | Letter )"`
		States []mark `parser:"@( ( '(' ( ( Name | Word ) ( ',' ( Name | Word ) )* )? ')' )? Arrow ( Name | Word ) )"`
	}
)
