package syntax

// A layout is how a statement goes on after its keywords.
type layout uint8

const (
	layoutBare       layout = iota // one expression or claim
	layoutDefinition               // Name = expression
	layoutList                     // items, with or without commas
	layoutBlock                    // Name { items }
)

// A form says how one sort of statement is written.
type form struct {
	keyword, second string
	contextual      bool // the keyword came after the first release, so a line that it starts may continue another
	kind            Kind
	layout          layout
	startMode       mode   // how an item starts
	divider         symbol // what ends the first part of an item, if anything does
	bodyMode        mode   // how the item goes on after the divider
	commas          bool   // whether commas separate items
	usage           string // an item as it should be, for messages
}

// forms declares the statements. A form of two keywords stands before one that has only the first of them.
// Every new keyword must be contextual, since released files may use it as a word.
var forms = []form{
	{keyword: "assert", kind: AssertStatement, startMode: modeClaim,
		usage: "a claim is written like `ab in E` or `E == F`"},
	{keyword: "show", kind: ShowStatement, startMode: modeClaim,
		usage: "write an expression, or a claim like `ab in E`"},
	{keyword: "let", kind: LetStatement, layout: layoutDefinition, divider: symEquals, bodyMode: modeWord,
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
	{keyword: "map", kind: MapStatement, layout: layoutBlock, startMode: modeWord, commas: true,
		usage: "a rule is written like `a -> bc` or `a <-> b`"},
	{keyword: "system", kind: SystemStatement, layout: layoutBlock, startMode: modeWord, commas: true,
		usage: "a rule is written like `ab -> ba`"},
	{keyword: "automaton", kind: AutomatonStatement, layout: layoutBlock, divider: symColon, bodyMode: modeWord,
		usage: "an automaton holds items like `initial p`, `final q` and `p -> q : a`"},
	{keyword: "couple", second: "automaton", kind: CoupleStatement, layout: layoutBlock, divider: symColon,
		bodyMode: modeWord,
		usage:    "a couple automaton holds items like `initial p`, `final q` and `p -> q : (a, b)`"},
	{keyword: "twoway", second: "automaton", kind: TwoWayStatement, layout: layoutBlock, divider: symColon,
		bodyMode: modeWord,
		usage:    "a two-way automaton holds items like `initial p`, `final q` and `p -> q : a right`"},
	{keyword: "pushdown", second: "automaton", contextual: true, kind: PushdownStatement, layout: layoutBlock,
		divider: symColon, bodyMode: modeWord,
		usage: "a pushdown automaton holds items like `initial p`, `final q`, `stack Z` and `p -> q : (a, Z, AZ)`"},
	{keyword: "grammar", kind: GrammarStatement, layout: layoutBlock, divider: symArrow, bodyMode: modeWord,
		usage: "a production is written like `S -> aSb | ε`"},
	{keyword: "interpretation", kind: InterpretationStatement, layout: layoutBlock, divider: symEquals,
		bodyMode: modeFormula,
		usage:    "a meaning is written like `P(u) = |u| > 2` or `F(u) = uu`"},
	{keyword: "realization", kind: RealizationStatement, layout: layoutBlock, divider: symEquals,
		bodyMode: modeWord, commas: true,
		usage: "a value is written like `x = ab`"},
	{keyword: "tree", second: "automaton", kind: TreeAutomatonStatement, layout: layoutBlock,
		usage: "a tree automaton holds items like `final q`, `a -> p` and `g(p, q) -> q`"},
	{keyword: "tree", kind: TreeStatement, layout: layoutDefinition, divider: symEquals, bodyMode: modeTree,
		usage: "a tree language is defined like `tree Name = f(a, b) + c`"},
}

// The forms of texts that have no keyword.
var (
	queryForm = form{kind: ShowStatement, startMode: modeClaim,
		usage: "write an expression, or a claim like `ab in a*b`"}
	treeForm = form{kind: TreeStatement, startMode: modeTree, usage: "a tree is written like `g(a, f(b))`"}
)

// formOf returns the form of the statement that starts with these two tokens, or nil. If only the
// second keyword is wrong, the form is still the one that was meant.
func formOf(first, second string) *form {
	var meant *form
	for i := range forms {
		if f := &forms[i]; f.keyword == first {
			meant = f
			if f.second == second {
				break
			}
		}
	}
	return meant
}

func (f *form) isNamed() bool { return f.layout == layoutDefinition || f.layout == layoutBlock }

func (f *form) hasStates() bool { return f.divider == symColon || f.kind == TreeAutomatonStatement }

// isItemKeyword reports whether a run starts an item of the form.
func (f *form) isItemKeyword(run string) bool {
	return isListKeyword(run) || run == stackKeyword && f.kind == PushdownStatement
}

// opening returns the keywords as they are written.
func (f *form) opening() string {
	if f.second == "" {
		return f.keyword
	}
	return f.keyword + " " + f.second
}
