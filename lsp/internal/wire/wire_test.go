package wire

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"go.lsp.dev/jsonrpc2"
)

const limit = 4096

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func notification(method string) string { return `{"jsonrpc":"2.0","method":"` + method + `"}` }

var refusal = regexp.MustCompile(`"id":(.*?),"error":\{"code":(-\d+)`)

// events returns, in order, the methods that were read and the errors that were written.
func events(t testing.TB, in io.Reader) string {
	var all []string
	var out bytes.Buffer
	s := NewStream(in, &out, Options{
		Limit: func() int { return limit },
		Refused: func(string, bool) {
			_, body, _ := strings.Cut(out.String(), "\r\n\r\n")
			if out.String() != frame(body) {
				t.Fatalf("%q is not one frame", out.String())
			}
			found := refusal.FindStringSubmatch(body)
			all = append(all, found[1]+":"+found[2])
			out.Reset()
		},
	})
	for {
		message, _, err := s.Read(context.Background())
		if err != nil {
			<-s.Ended()
			return strings.Join(all, " ")
		}
		if request, ok := message.(jsonrpc2.RequestMessage); ok {
			all = append(all, strings.Clone(request.Method()))
		}
	}
}

var frames = map[string]string{
	frame(notification("a")):                       "a",
	"\r\n" + frame(notification("a")) + "\r\n\r\n": "a",

	"content-length:30\nContent-Type: application/vscode-jsonrpc; charset=utf-8\n\n" + notification("a"): "a",

	"Content-Type: x\r\n" + frame(notification("a")):                          "a",
	frame(notification("Content-Length: 5")):                                  "Content-Length: 5",
	frame(`{"jsonrpc":"2.0","method":"a","params":["\ud800` + "\xff" + `"]}`): "a",

	frame(""):                      "null:-32700",
	frame("{\r\n\r\n"):             "null:-32700",
	frame(notification("a") + "}"): "null:-32700",
	frame(`{"jsonrpc":"2.0","method":"a","params":[tru]}`): "null:-32700",
	"Content-Length: 10\r\n\r\n" + notification("short"):   "null:-32700",
	"Content-Length: 40\r\n\r\n" + notification("long"):    "null:-32700",
	"Content-Length: 4000\r\n\r\n" + notification("long"):  "null:-32700",
	"Content-Length: -3\r\n\r\n" + notification("a"):       "null:-32700",
	"Content-Length: many\r\n\r\n" + notification("a"):     "null:-32700",
	"Other: 1\r\n\r\n" + notification("a"):                 "null:-32700",
	strings.Repeat("x", 100_000) + "\n\n":                  "null:-32700",

	frame("3"):                                      "null:-32600",
	frame("[" + notification("a") + "]"):            "null:-32600",
	frame(`{"jsonrpc":"1.0","id":7,"method":"a"}`):  "7:-32600",
	frame(`{"jsonrpc":"2.0","method":5,"id":"x"}`):  `"x":-32600`,
	frame(`{"jsonrpc":"2.0","id":{},"method":"a"}`): "null:-32600",
	frame(`{"jsonrpc":"2.0","id":7,"error":true}`):  "null:-32600",

	frame(`{"jsonrpc":"2.0","id":7,"method":"` + strings.Repeat("a", 100_000) + `"}`): "7:-32600",
	"Content-Length: 99999999999999999999999\r\n\r\n":                                 "null:-32600",
}

func TestBadFrameSpoilsOnlyItself(t *testing.T) {
	for input, want := range frames {
		input, want := frame(notification("before"))+input+frame(notification("after")), "before "+want+" after"
		for _, in := range []io.Reader{strings.NewReader(input), iotest.OneByteReader(strings.NewReader(input))} {
			if got := events(t, in); got != want {
				t.Errorf("%.200q: got %s, want %s", input, got, want)
			}
		}
	}
}

type spaces struct{}

func (spaces) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = ' '
	}
	return len(p), nil
}

func TestOversizedFrameIsNotKept(t *testing.T) {
	const size = 32 << 20
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	header := fmt.Sprintf("Content-Length: %d\r\n\r\n", size)
	next := strings.NewReader(frame(notification("after")))
	got := events(t, io.MultiReader(strings.NewReader(header), io.LimitReader(spaces{}, size), next))
	runtime.ReadMemStats(&after)
	if allocated := after.TotalAlloc - before.TotalAlloc; got != "null:-32600 after" || allocated > size/8 {
		t.Errorf("got %s, with %d bytes allocated", got, allocated)
	}
}

// FuzzStream checks that nothing keeps a later frame from being read. Of two, the first may serve as
// the body of a header that came before.
func FuzzStream(f *testing.F) {
	for input := range frames {
		if len(input) < limit {
			f.Add(input)
		}
	}
	f.Fuzz(func(t *testing.T, input string) {
		input += frame(notification("first")) + frame(notification("last"))
		whole := events(t, strings.NewReader(input))
		if !strings.HasSuffix(whole, "last") {
			t.Errorf("got %s", whole)
		}
		inPieces := events(t, iotest.OneByteReader(strings.NewReader(input)))
		if inPieces != whole && len(input) < longestHeader {
			t.Errorf("got %s at once, and %s a byte at a time", whole, inPieces)
		}
	})
}
