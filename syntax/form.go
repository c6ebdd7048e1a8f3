package syntax

// A layout is how a statement goes on after its keywords.
type layout uint8

const (
	layoutBare       layout = iota // one expression or claim
	layoutDefinition               // Name = expression
	layoutList                     // items, with or without commas
	layoutBlock                    // Name { items }
)

// A form is the outline of one sort of statement.
type form struct {
	keyword, second string
	kind            Kind
	layout          layout
	head            mode   // how an item starts
	divider         symbol // what ends its head, if anything does
	body            mode   // how it goes on
	commas          bool   // whether commas separate items
	usage           string // an item as it should be, for messages
}

// forms lists those of two keywords before one that shares the first.
var forms = []form{
	{keyword: "assert", kind: AssertStatement, head: modeClaim,
		usage: "a claim is written like `ab in E` or `E == F`"},
	{keyword: "show", kind: ShowStatement, head: modeClaim,
		usage: "write an expression, or a claim like `ab in E`"},
	{keyword: "let", kind: LetStatement, layout: layoutDefinition, divider: symEquals, body: modeWord,
		usage: "a definition is written `let Name = expression`"},
	{keyword: "alphabet", kind: AlphabetStatement, layout: layoutList, commas: true,
		usage: "an alphabet is written like `alphabet a b 'Ex' [0-9]`"},
	{keyword: "var", kind: VarStatement, layout: layoutList, commas: true,
		usage: "variables are declared like `var x y z`"},
	{keyword: "predicate", kind: PredicateStatement, layout: layoutList, commas: true,
		usage: "predicates are declared like `predicate P(u), Q(u, v)`"},
	{keyword: "function", kind: FunctionStatement, layout: layoutList, commas: true,
		usage: "functions are declared like `function F(u), C`"},
	{keyword: "ranked", kind: RankedStatement, layout: layoutList, commas: true,
		usage: "each symbol comes with its rank, like `ranked a/0 f/1`"},
	{keyword: "map", kind: MapStatement, layout: layoutBlock, head: modeWord, commas: true,
		usage: "a rule is written like `a -> bc` or `a <-> b`"},
	{keyword: "system", kind: SystemStatement, layout: layoutBlock, head: modeWord, commas: true,
		usage: "a rule is written like `ab -> ba`"},
	{keyword: "automaton", kind: AutomatonStatement, layout: layoutBlock, divider: symColon, body: modeWord,
		usage: "an automaton holds items like `initial p`, `final q` and `p -> q : a`"},
	{keyword: "couple", second: "automaton", kind: CoupleStatement, layout: layoutBlock, divider: symColon, body: modeWord,
		usage: "a couple automaton holds items like `initial p`, `final q` and `p -> q : (a, b)`"},
	{keyword: "twoway", second: "automaton", kind: TwoWayStatement, layout: layoutBlock, divider: symColon, body: modeWord,
		usage: "a two-way automaton holds items like `initial p`, `final q` and `p -> q : a right`"},
	{keyword: "grammar", kind: GrammarStatement, layout: layoutBlock, divider: symArrow, body: modeWord,
		usage: "a production is written like `S -> aSb | ε`"},
	{keyword: "interpretation", kind: InterpretationStatement, layout: layoutBlock, divider: symEquals, body: modeFormula,
		usage: "a meaning is written like `P(u) = |u| > 2` or `F(u) = uu`"},
	{keyword: "realization", kind: RealizationStatement, layout: layoutBlock, divider: symEquals, body: modeWord, commas: true,
		usage: "a value is written like `x = ab`"},
	{keyword: "tree", second: "automaton", kind: TreeAutomatonStatement, layout: layoutBlock,
		usage: "a tree automaton holds items like `final q`, `a -> p` and `g(p, q) -> q`"},
	{keyword: "tree", kind: TreeStatement, layout: layoutDefinition, divider: symEquals, body: modeTree,
		usage: "a tree language is defined like `tree Name = f(a, b) + c`"},
}

// The forms of texts that have no keyword.
var (
	queryForm = form{kind: ShowStatement, head: modeClaim, usage: "write an expression, or a claim like `ab in a*b`"}
	treeForm  = form{kind: TreeStatement, head: modeTree, usage: "a tree is written like `g(a, f(b))`"}
)

// formOf returns the form of the statement that starts with these two tokens, or nil. If only the
// second keyword is wrong, the form is still the one that was meant.
func formOf(first, second string) *form {
	var meant *form
	for i := range forms {
		if f := &forms[i]; f.keyword == first {
			if meant = f; f.second == second {
				break
			}
		}
	}
	return meant
}

func isStatementKeyword(run string) bool { return formOf(run, "") != nil }

func isListKeyword(run string) bool { return run == "initial" || run == "final" || run == "states" }

func (f *form) isNamed() bool { return f.layout == layoutDefinition || f.layout == layoutBlock }

func (f *form) hasStates() bool { return f.divider == symColon || f.kind == TreeAutomatonStatement }

// opening returns the keywords as they are written.
func (f *form) opening() string {
	if f.second == "" {
		return f.keyword
	}
	return f.keyword + " " + f.second
}
