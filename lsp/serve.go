// Package lsp is the language server. It translates between the Language Server Protocol and package
// analysis, and knows nothing of the language itself.
//
// Messages are read in order on one goroutine, which only edits texts and hands out work: parsing,
// computing and answering happen elsewhere, so nothing heavy delays another request. A request is
// answered from the version of the document that was current when it arrived. A malformed message
// or a panic spoils that message only.
package lsp

import (
	"context"
	"fmt"
	"io"
	stdlog "log"
	"runtime/debug"
	"strings"
	"sync"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"regalia/analysis"
	"regalia/lsp/internal/wire"
)

// Options are what the command tells the server.
type Options struct {
	Version string
	Limits  analysis.Limits // in force until the client's settings say otherwise

	// ClientProcessID, unless it is 0, is a process with whose end the server ends too.
	ClientProcessID int
}

// Serve answers one client until it says to exit, its input or its process ends, or ctx does. It
// returns the exit status that the protocol asks for: 0 after a shutdown, and otherwise 1. A read
// from in may still be pending then.
func Serve(ctx context.Context, in io.Reader, out, log io.Writer, options Options) (exitStatus int) {
	return newServer(in, out, log, options).run(ctx)
}

// A phase is how far the protocol's lifecycle has come.
type phase int

const (
	uninitialized phase = iota
	running
	shutDown
)

type server struct {
	options Options
	log     *stdlog.Logger
	stream  *wire.Stream
	conn    jsonrpc2.Conn

	requests      map[string]request
	notifications map[string]notification
	client        client // set by initialize, before any work starts

	ctx  context.Context // of all work
	stop context.CancelFunc
	work sync.WaitGroup // the answers and diagnostics that a shutdown waits for

	publishing sync.Mutex // orders diagnostics; taken before mu

	mu        sync.Mutex // never held while writing to the client, who may not be reading
	phase     phase
	documents map[string]*document // by their URIs in a normal spelling
	pending   map[jsonrpc2.ID]context.CancelFunc
	settings  settings
	serial    int    // the last number that was handed out
	asked     int    // the serial of the latest settings, or of the request for them
	scratch   string // the folder of temporary files, once there is one
}

func newServer(in io.Reader, out, log io.Writer, options Options) *server {
	s := &server{
		options:   options,
		log:       stdlog.New(log, "regalia: ", 0),
		documents: map[string]*document{},
		pending:   map[jsonrpc2.ID]context.CancelFunc{},
		settings:  defaultSettings(options.Limits),
	}
	s.ctx, s.stop = context.WithCancel(context.Background())
	s.stream = wire.NewStream(in, out, wire.Options{Limit: s.frameLimit, Refused: s.refused})
	s.conn = jsonrpc2.NewConn(s.stream, jsonrpc2.WithCodec(codec{s}))
	s.route()
	return s
}

func (s *server) run(ctx context.Context) (exitStatus int) {
	s.conn.Go(context.Background(), s.handle)
	go s.exitWith(s.options.ClientProcessID)
	select {
	case <-s.stream.Ended():
	case <-ctx.Done():
		s.exit()
	}
	s.stop()
	s.mu.Lock()
	defer s.mu.Unlock()
	s.release()
	if s.phase == shutDown {
		return 0
	}
	s.phase = shutDown
	return 1
}

// codec knows the protocol's union types. It encodes results after [server.handle] has returned.
type codec struct{ server *server }

func (c codec) Marshal(v any) (encoded []byte, err error) {
	err = c.server.safely(func() (err error) {
		encoded, err = protocol.Marshal(v)
		return err
	})
	return encoded, err
}

func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }

// frameLimit lets a document that is somewhat too large get its diagnostic, even with every byte
// escaped in JSON.
func (s *server) frameLimit() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	const factor, most = 8, 1<<31 - 1
	return factor * min(max(s.settings.limits.FileSize, analysis.DefaultLimits().FileSize), most/factor)
}

func (s *server) refused(reason string, oversized bool) {
	s.log.Print(reason)
	if oversized {
		const remedy = "%s. If it held a file, raise %s and open the file again."
		s.tell(protocol.MessageTypeError, remedy, reason, limitNames.FileSize)
	}
}

// notify sends a notification. If that fails, the stream has ended and so does the server.
func (s *server) notify(method string, params any) {
	_ = s.conn.Notify(context.Background(), method, params)
}

// tell shows a message to the user, without waiting.
func (s *server) tell(kind protocol.MessageType, format string, args ...any) {
	message := withoutLinks("Regalia: " + fmt.Sprintf(format, args...))
	go s.notify(protocol.MethodWindowShowMessage, &protocol.ShowMessageParams{Type: kind, Message: message})
}

// withoutLinks puts a zero-width space into each [text](target). A notification may quote the user's text, and
// VS Code would make a link of that, even one that runs a command.
func withoutLinks(message string) string { return strings.ReplaceAll(message, "](", "]\u200b(") }

// clientTimeout is how long a request of the server's own waits for a client that may never answer.
const clientTimeout = 30 * time.Second

// ask sends a request that the server can do without, and reports whether the client agreed.
func (s *server) ask(method string, params, result any) bool {
	ctx, cancel := context.WithTimeout(s.ctx, clientTimeout)
	defer cancel()
	_, err := s.conn.Call(ctx, method, params, result)
	if err != nil && s.ctx.Err() == nil {
		s.log.Printf("%s: %v", method, err)
	}
	return err == nil
}

// safely calls f, and turns a panic into an error.
func (s *server) safely(f func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			s.log.Printf("panic: %v\n%s", cause, debug.Stack())
			err = jsonrpc2.Errorf(jsonrpc2.InternalError, "a fault in Regalia stopped this: %v", cause)
		}
	}()
	return f()
}

// nextSerial returns a number that has not been used. The caller holds mu.
func (s *server) nextSerial() int {
	s.serial++
	return s.serial
}

// raw encodes one of the server's own values for a field of any type.
func raw(v any) protocol.LSPAny {
	encoded, err := protocol.Marshal(v)
	if err != nil {
		panic(err)
	}
	return encoded
}
