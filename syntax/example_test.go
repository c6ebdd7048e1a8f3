package syntax_test

import (
	"fmt"
	"strings"

	"regalia/syntax"
)

func ExampleParser_Parse() {
	var parser syntax.Parser
	file := parser.Parse("alphabet a b\nlet E = ab* # a comment\n")
	for i, statement := range file.Statements {
		fmt.Println(file.Offsets[i], statement.Root.Kind, statement.Text)
	}
	// Output:
	// 0 AlphabetStatement alphabet a b
	// 13 LetStatement let E = ab*
}

// The parser knows no names, so a run of letters stays whole. It is for the caller to see that the star
// of `ab*` repeats only the b.
func ExampleParser_ParseQuery() {
	var show func(n *syntax.Node, depth int)
	show = func(n *syntax.Node, depth int) {
		fmt.Println(strings.Repeat("  ", depth) + strings.TrimSpace(n.Kind.String()+" "+n.Text))
		for _, child := range n.Children {
			show(child, depth+1)
		}
	}
	show(new(syntax.Parser).ParseQuery("abb ∈ ab*").Root, 0)
	// Output:
	// ShowStatement
	//   In in
	//     Run abb
	//     Factor
	//       Run ab
	//       Suffix *
}

func ExampleParser_ParseTree() {
	var parser syntax.Parser
	tree, _ := parser.ParseTree("g(a, f(b))")
	fmt.Println(tree.Children[0].Text, "has", len(tree.Children)-1, "arguments")
	_, err := parser.ParseTree("g(a")
	fmt.Println(err.Message)
	// Output:
	// g has 2 arguments
	// `(` opened here is never closed
}

func ExampleParser_Format() {
	fmt.Print(new(syntax.Parser).Format("map H{a->b ,c<->d}\nlet  E=H( a )*"))
	// Output:
	// map H { a -> b, c <-> d }
	// let E = H(a)*
}

func ExampleFix() {
	statement := new(syntax.Parser).Parse("let E = (ab)+").Statements[0]
	err := statement.Errors[0]
	fix := err.Fixes[0]
	fmt.Println(err.Message)
	fmt.Println(statement.Text[:fix.Span.Start] + fix.NewText + statement.Text[fix.Span.End:])
	// Output:
	// `+` is union and needs something after it; one or more is written `^+`
	// let E = (ab)^+
}

func ExampleTokens() {
	const text = "assert final not in E"
	for _, token := range syntax.Tokens(text) {
		if token.Kind == syntax.KeywordToken {
			fmt.Println(text[token.Span.Start:token.Span.End])
		}
	}
	// Output:
	// assert
	// not
	// in
}

func ExampleKeywords() {
	fmt.Println(syntax.Keywords(syntax.ListKeyword, syntax.MoveKeyword))
	// Output: [initial final states right left stay]
}
