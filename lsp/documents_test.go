package lsp

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"go.lsp.dev/uri"
	"pgregory.net/rapid"

	"regalia/analysis"
	"regalia/internal/proptest"
	"regalia/internal/seq"
)

func rangeOf(line, from, to int) object {
	return object{"start": object{"line": line, "character": from}, "end": object{"line": line, "character": to}}
}

func TestEncodingsAndLineEnds(t *testing.T) {
	for _, client := range []struct {
		offered, chosen string
		first, second   int // the columns of X, after a byte-order mark, and of Y
	}{
		{`[]`, "utf-16", 6, 14},
		{`["utf-32"]`, "utf-16", 6, 14},
		{`["utf-16", "utf-8"]`, "utf-8", 8, 17},
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			t.Run(fmt.Sprintf("%s %q", client.offered, end), func(t *testing.T) {
				e := connect(t)
				patch := `{"capabilities": {"general": {"positionEncodings": ` + client.offered + `}}}`
				capabilities := e.initialize(patch)
				same(t, field[string](capabilities, "positionEncoding"), client.chosen)
				e.open(someURI, "\uFEFFshow X"+end+end+"let E = 'é😀' Y"+end)
				x, y := rangeOf(0, client.first, client.first+1), rangeOf(2, client.second, client.second+1)
				ranges := seq.Map(e.diagnostics(), func(d any) any { return field[any](d, "range") })
				same(t, encode(ranges), "["+encode(x)+","+encode(y)+"]")

				e.change(object{"range": rangeOf(2, client.second, 1000), "text": "b"}, object{"range": x, "text": "a"})
				e.change(object{"range": rangeOf(1000, 5, 5), "text": "assert E == 'é😀' b"})
				same(t, joined(e.diagnostics(), "message"), "a")
			})
		}
	}
}

func TestAnswersInTheClientsSpelling(t *testing.T) {
	for _, spelled := range []string{
		"file:///C:/Users/me/a.rgl", "file:///c%3A/Users/me/a.rgl", "file:///c%3a/a%20b.rgl", "file:///notes/é (1).rgl",
		"file:/notes/a.rgl", "file://server/share/a.rgl", "untitled:Untitled-1",
		"vscode-vfs://Place/a.rgl?x=1#y", "file://", "a b:c",
	} {
		t.Run(spelled, func(t *testing.T) {
			e := start(t, capable(t), `{"capabilities": {"workspace": {"workspaceEdit": null}}}`)
			e.open(spelled, "let E = a\nsystem S { ab -> ba }")
			at := e.about("position", e.position(4), "newName", "F")
			action := e.actionsAt(4)[0]
			for _, answer := range []any{
				e.diagnostics(), e.result("textDocument/definition", at), e.result("textDocument/rename", at),
				e.result("textDocument/codeLens", at), field[any](e.result("codeAction/resolve", action), "edit"),
			} {
				contains(t, encode(answer), encode(spelled))
			}
			e.close()
			same(t, encode(e.sent(published)), encode(object{"uri": spelled, "diagnostics": []any{}}))
			e.wantError(e.call(hoverMethod, at), invalidParams)
		})
	}
}

func TestSpellingsNameOneDocument(t *testing.T) {
	e := start(t)
	e.open("file:///C:/a b.rgl", "let E = a")
	e.uri = "file:///c%3A/a%20b.rgl"
	contains(t, e.hoverAt(4), "regular expression")
}

func TestReopenedDocumentKeepsItsDiagnostics(t *testing.T) {
	e := start(t)
	for range 100 {
		e.open(someURI, "show a")
		e.close()
	}
	e.open(someURI, "show X")
	e.roundTrip()
	e.server.work.Wait()
	e.roundTrip()
	all := e.take(published)
	same(t, joined(field[any](all[len(all)-1].Params, "diagnostics"), "code"), "undefined-name")
}

func TestDocumentPastTheDefaultLimit(t *testing.T) {
	t.Parallel()
	e := start(t)
	e.open(someURI, "show a\n#"+strings.Repeat("x", analysis.DefaultLimits().FileSize))
	same(t, joined(e.diagnostics(), "code"), "too-large")
	e.change(object{"range": rangeOf(1, 0, 1<<30), "text": ""})
	same(t, joined(e.diagnostics(), "code"), "show")
}

func examples(t testing.TB) (texts []string) {
	paths, _ := filepath.Glob("../examples/*.rgl")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, string(text))
	}
	if len(texts) == 0 {
		t.Fatal("no examples")
	}
	return texts
}

// boundaries returns the offsets that have a position.
func boundaries(text string) (offsets []int) {
	for offset, r := range text + " " {
		if r != '\n' || !strings.HasSuffix(text[:offset], "\r") {
			offsets = append(offsets, offset)
		}
	}
	return offsets
}

func TestEditsGiveWhatAFreshOpenGives(t *testing.T) {
	t.Parallel()
	texts := examples(t)
	pieces := []string{
		"", "a", "b", "*", "(", ")", "{", "}", " ", "#", "'", "ε", "😀", "\n", "\r", "\r\n", "\nalphabet a c\n", "not ",
	}
	for _, text := range texts {
		pieces = append(pieces, strings.SplitAfter(text, "\n")...)
	}
	// Few steps keep it quick, and have some statements meet the limit.
	const settings = `{"initializationOptions": {"limits": {"steps": 2000000, "search": 100000}}}`
	edited, fresh := start(t, capable(t), settings), start(t, capable(t), settings)
	proptest.Check(t, func(t *rapid.T) {
		edited.open(someURI, rapid.SampledFrom(texts).Draw(t, "text"))
		for range rapid.IntRange(1, 8).Draw(t, "notifications") {
			if rapid.Bool().Draw(t, "wait") {
				edited.diagnostics()
			}
			var changes []object
			for range rapid.IntRange(1, 3).Draw(t, "changes") {
				places := boundaries(edited.text)
				from := rapid.IntRange(0, len(places)-1).Draw(t, "from")
				to := min(from+rapid.IntRange(0, 30).Draw(t, "length"), len(places)-1)
				piece := rapid.SampledFrom(pieces).Draw(t, "piece")
				changes = append(changes, edited.replacement(places[from], places[to], piece))
			}
			if rapid.IntRange(0, 9).Draw(t, "whole") == 9 {
				changes = []object{{"text": edited.text}}
			}
			edited.change(changes...)
		}
		fresh.open(someURI, edited.text)
		got := encode([]any{edited.diagnostics(), edited.hints()})
		want := encode([]any{fresh.diagnostics(), fresh.hints()})
		if got != want {
			t.Fatalf("%s\nafter the edits: %s\nwhen opened:     %s", edited.text, got, want)
		}
	})
}

func TestEditsKeepTheirOrder(t *testing.T) {
	e := start(t)
	e.open(someURI, "assert a in a\n# ")
	for i := range 2000 {
		e.change(e.replacement(len(e.text), len(e.text), fmt.Sprint(i%10)))
	}
	same(t, len(e.diagnostics()), 0)
	e.server.mu.Lock()
	defer e.server.mu.Unlock()
	same(t, e.server.documents[someURI].current.String(), e.text)
}

// saveWord saves an acceptor of one word of a's, in the format of AT&T.
func saveWord(t *testing.T, path string, length int) {
	var text string
	for i := range length {
		text += fmt.Sprintf("%d\t%d\ta\ta\n", i, i+1)
	}
	if err := os.WriteFile(path, fmt.Appendln([]byte(text), length), 0o644); err != nil {
		t.Fatal(err)
	}
}

func TestLoadedFileIsPolled(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	folders := []any{object{"uri": uri.File(dir)}}
	e := start(t, capable(t), encode(object{"rootUri": "file:///elsewhere", "workspaceFolders": folders}))
	e.open("untitled:Untitled-1", `assert aa in Load("a.att")`)
	e.awaitCodes("load")
	saveWord(t, filepath.Join(dir, "a.att"), 2)
	e.awaitCodes("")
	e.sent("workspace/inlayHint/refresh")
	same(t, len(e.take("client/registerCapability")), 0)
}

func TestLoadedFileIsWatched(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	saveWord(t, filepath.Join(dir, "[a].att"), 1)
	e := start(t, `{"capabilities": {"workspace": {
"didChangeWatchedFiles": {"dynamicRegistration": true, "relativePatternSupport": true}}}}`)
	e.open(string(uri.File(filepath.Join(dir, "a.rgl"))), `assert aa in Load("[a].att")`)
	e.awaitCodes("assertion-failed")
	registration := field[[]any](e.sent("client/registerCapability"), "registrations")[0]
	watcher := object{"globPattern": object{"baseUri": uri.File(dir), "pattern": "?a?.att"}}
	same(t, encode(field[any](registration, "registerOptions.watchers")), encode([]any{watcher}))

	saveWord(t, filepath.Join(dir, "[a].att"), 2)
	e.notify("workspace/didChangeWatchedFiles", object{"changes": []any{}})
	e.awaitCodes("")
	e.close()
	withdrawn := field[any](e.sent("client/unregisterCapability"), "unregisterations")
	same(t, joined(withdrawn, "id"), field[string](registration, "id"))
}

func TestLoadStartsFromTheFolderInAnySpelling(t *testing.T) {
	dir := t.TempDir()
	saveWord(t, filepath.Join(dir, "a.att"), 2)
	path := strings.TrimPrefix(string(uri.File(filepath.Join(dir, "a.rgl"))), "file://")
	for _, prefix := range []string{"file://localhost", "FILE://", "File://LocalHost", "file:"} {
		e := start(t)
		e.open(prefix+path, `assert aa in Load("a.att")`)
		same(t, joined(e.diagnostics(), "message"), "")
		e.uri = "file://" + path
		contains(t, e.hoverAt(14), "Load")

		e = start(t, encode(object{"rootUri": prefix + strings.TrimSuffix(path, "/a.rgl")}))
		e.open("untitled:1", `assert aa in Load("a.att")`)
		same(t, joined(e.diagnostics(), "message"), "")
	}
}

func TestNoNameIsBlank(t *testing.T) {
	const text = "automaton A { initial \" \"; final \"\\u{A0}\"; \" \" -> \"\\u{A0}\" : a; \" \" -> p : b }\n" +
		"tree automaton B { final \"\\t\"; c -> \"\\t\" }"
	e := start(t, capable(t))
	e.open(someURI, text)
	symbols := e.result("textDocument/documentSymbol", e.about()).([]any)
	same(t, joined(field[any](symbols[0], "children"), "name"), `" ", "\u{A0}", p`)
	same(t, joined(field[any](symbols[1], "children"), "name"), `"\t"`)
	list := e.result("textDocument/completion", e.about("position", e.position(strings.Index(text, "p :"))))
	for _, item := range field[[]any](list, "items") {
		if strings.TrimSpace(field[string](item, "label")) == "" {
			t.Errorf("a blank label: %s", encode(item))
		}
	}
}

func TestAnArgumentTooManyShowsTheLastParameter(t *testing.T) {
	for text, want := range map[string]float64{"show Minimal(a, b, c, ": 0, "show Stem(a, b, c, d, ": 2} {
		e := start(t, capable(t))
		e.open(someURI, text)
		help := e.result("textDocument/signatureHelp", e.about("position", e.position(len(text))))
		same(t, field[any](help, "activeParameter"), any(want))
	}
}
