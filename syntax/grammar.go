package syntax

import "github.com/alecthomas/participle/v2/lexer"

// This is the grammar that participle parses. Its terminals are roles, so one token of lookahead always
// decides and nothing is read twice. A rule holds only the positions of its tokens, never their text,
// so that one result serves all items with the same roles; see [parse].
//
// Word expressions, claims and formulas share their rules. An expression is a flat list: a factor,
// then links, each of which is an optional operator and a factor. [precedenceParser] groups them.

type (
	position = lexer.Position
	capture  = lexer.Token
)

// Word expressions, claims, formulas, terms and numbers.
type (
	expressionRule struct {
		First *factorRule `parser:"@@"`
		Long  *capture    `parser:"( @Links"`
		Links []*linkRule `parser:"| @@+ )?"`
	}
	linkRule struct {
		Operator *capture    `parser:"( @Infix Tail? )?"`
		Factor   *factorRule `parser:"@@"`
	}
	factorRule struct {
		Nots     []capture     `parser:"@( Not+ )?"`
		Tildes   []capture     `parser:"@( '~'+ )?"`
		Leaf     *capture      `parser:"( @Leaf Tail?"`
		Group    *groupRule    `parser:"| @@"`
		Class    *classRule    `parser:"| @@"`
		Set      *capture      `parser:"| @Set"`
		Length   *lengthRule   `parser:"| @@ )"`
		Suffixes []*suffixRule `parser:"@@*"`
	}
	groupRule struct {
		Pos   position
		Parts []*expressionRule `parser:"'(' ( @@ ( ',' @@ )* )? ')'"`
	}
	classRule struct {
		Pos     position
		Negated bool      `parser:"'[' @'^'?"`
		Members []capture `parser:"@( ( ( Name | Letter ) ( '-' ( Name | Letter ) )* )+ ) ']'"`
	}
	lengthRule struct {
		Pos    position
		Term   *expressionRule `parser:"OpenBar @@ CloseBar"`
		Letter *capture        `parser:"( '_' @( Name | Letter ) )?"`
	}
	suffixRule struct {
		Pos      position
		Simple   bool        `parser:"  @Suffix"`
		Exponent *capture    `parser:"| '^' ( @( Number | Name )"`
		Computed *groupRule  `parser:"      | @@"`
		Raised   *boundsRule `parser:"      | @@ )"`
		Bounds   *boundsRule `parser:"| @@"`
	}
	boundsRule struct {
		Pos    position
		Least  capture  `parser:"'{' @Number"`
		Ranges bool     `parser:"( @','"`
		Most   *capture `parser:"  @Number? )? '}'"`
	}
)

// Tree expressions.
type (
	treeRule struct {
		First *treeFactorRule `parser:"@@"`
		Long  *capture        `parser:"( @Links"`
		Links []*treeLinkRule `parser:"| @@+ )?"`
	}
	treeLinkRule struct {
		Operator capture         `parser:"@Infix"`
		Constant *capture        `parser:"( '_' @( Name | Letter ) )?"`
		Factor   *treeFactorRule `parser:"@@"`
	}
	treeFactorRule struct {
		Pos       position
		Empty     bool           `parser:"( @Leaf Tail?"`
		Group     *treeRule      `parser:"| '(' @@ ')'"`
		Applied   bool           `parser:"| ( Name | Letter ) ( @'('"`
		Arguments []*treeRule    `parser:"    ( @@ ( ',' @@ )* )? ')' )? )"`
		Closures  []*closureRule `parser:"@@*"`
	}
	closureRule struct {
		Constant capture `parser:"Suffix '_' @( Name | Letter )"`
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
		Name capture `parser:"@Name Block"`
	}
)

// Items of lists and blocks.
type (
	letterRule struct {
		Plain *capture   `parser:"  @( Name | Letter | Word )"`
		Class *classRule `parser:"| @@"`
	}
	variableRule struct {
		Name capture `parser:"@Name"`
	}
	signatureRule struct {
		Tokens []capture `parser:"@( Name ( '(' ( Name ( ',' Name )* )? ')' )? )"`
	}
	rankRule struct {
		Symbol capture `parser:"@( Name | Letter )"`
		Rank   capture `parser:"'/' @Number"`
	}
	rewriteRule struct {
		Left  *expressionRule `parser:"@@"`
		Arrow capture         `parser:"@Arrow"`
		Right *expressionRule `parser:"@@"`
	}
	productionRule struct {
		Nonterminal  capture           `parser:"@Name Arrow"`
		Alternatives []*expressionRule `parser:"@@ ( '|' @@ )*"`
	}
	meaningRule struct {
		Signature *signatureRule  `parser:"@@ '='"`
		Body      *expressionRule `parser:"@@"`
	}
	stateListRule struct {
		Tokens []capture `parser:"@( List ( ( Name | Word ) ( ','? ( Name | Word ) )* )? )"`
	}
	stackRule struct {
		Word *expressionRule `parser:"Stack @@"`
	}
	transitionRule struct {
		From    capture      `parser:"@( Name | Word ) Arrow"`
		To      capture      `parser:"( @( Name | Word )"`
		Several *targetsRule `parser:"| @@ ) ':'"`
		Labels  []*labelRule `parser:"@@ ( ',' @@ )*"`
	}
	targetsRule struct {
		Tokens []capture `parser:"@( OpenTargets ( ( Name | Word ) ( ','? ( Name | Word ) )* )? CloseTargets )"`
	}
	labelRule struct {
		Label     *expressionRule `parser:"@@"`
		Direction *capture        `parser:"@Direction?"`
	}
	treeTransitionRule struct {
		Symbol capture   `parser:"@( Name | Letter )"`
		States []capture `parser:"@( ( '(' ( ( Name | Word ) ( ',' ( Name | Word ) )* )? ')' )? Arrow ( Name | Word ) )"`
	}
)
