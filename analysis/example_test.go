package analysis_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"regalia/analysis"
)

// A document is checked through a snapshot of its text. Diagnostics have byte offsets into that text.
func Example() {
	const text = "alphabet a b\nlet E = (a+b)*abb\nassert E <= Σ*b\nassert E <= aΣ*\n"
	document := analysis.NewDocument(analysis.Options{})
	defer document.Close()

	diagnostics, err := document.Update(text).Check(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	for _, d := range diagnostics {
		fmt.Printf("%s [%s]: %s\n", d.Severity, d.Code, text[d.Span.Start:d.Span.End])
	}
	// Output:
	// error [assertion-failed]: E <= aΣ*
}

// An update keeps the results of the statements that it does not affect, and leaves earlier snapshots as they were.
func ExampleDocument_Update() {
	document := analysis.NewDocument(analysis.Options{})
	defer document.Close()

	for _, text := range []string{"let E = a*\nassert ε in E", "let E = a^+\nassert ε in E"} {
		diagnostics, err := document.Update(text).Check(context.Background())
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println("diagnostics:", len(diagnostics))
	}
	// Output:
	// diagnostics: 0
	// diagnostics: 1
}

// A claim has a verdict and a reason. An expression has only a text.
func ExampleSnapshot_Eval() {
	document := analysis.NewDocument(analysis.Options{})
	defer document.Close()
	snapshot := document.Update("let E = (a+b)*")

	claim, err := snapshot.Eval(context.Background(), "E == a*b*")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %s\n", claim.Verdict, claim.Text)

	words, err := snapshot.Eval(context.Background(), "Words(E, 4)")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(words.Text)
	// Output:
	// false: `ba` is in `E` but not in `a*b*`
	// ε + a + b + aa
}

func ExampleSnapshot_Emit() {
	document := analysis.NewDocument(analysis.Options{})
	defer document.Close()

	answer, err := document.Update("").Emit(context.Background(), "Minimal(ab*)", "att")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(answer.Text)
	// Output:
	// 0	1	a	a
	// 1	1	b	b
	// 1
}

// A language is computed once, and may be shared. Each goroutine needs its own matcher.
func ExampleSnapshot_Language() {
	ctx := context.Background()
	document := analysis.NewDocument(analysis.Options{})
	defer document.Close()

	language, err := document.Update("grammar G { S -> aSb | ε }").Language(ctx, "G", false)
	if err != nil {
		log.Fatal(err)
	}
	matcher := language.NewMatcher(ctx)
	for _, word := range []string{"aabb", "aab"} {
		fmt.Println(word, matcher.Test([]byte(word)))
	}
	// Output:
	// aabb true
	// aab false
}

// A query that passes a limit is told apart from one with a mistake.
func ExampleError_Inconclusive() {
	document := analysis.NewDocument(analysis.Options{Limits: analysis.Limits{States: 100}})
	defer document.Close()
	snapshot := document.Update("")

	for _, query := range []string{"Minimal((a+b)*a(a+b)^10)", "Minimal(Missing)"} {
		_, err := snapshot.Eval(context.Background(), query)
		if failure, ok := errors.AsType[*analysis.Error](err); ok {
			fmt.Println(failure.Code, failure.Inconclusive())
		}
	}
	// Output:
	// too-large true
	// undefined-name false
}

// Questions about a place take its byte offset.
func ExampleSnapshot_Rename() {
	const text = "let E = a*\nassert aa in E\n"
	document := analysis.NewDocument(analysis.Options{})
	defer document.Close()

	edits, err := document.Update(text).Rename(len("let "), "Many")
	if err != nil {
		log.Fatal(err)
	}
	for _, edit := range edits {
		fmt.Println(edit.Span.Start, edit.Span.End, edit.NewText)
	}
	// Output:
	// 4 5 Many
	// 24 25 Many
}
