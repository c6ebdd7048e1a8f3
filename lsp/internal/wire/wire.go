// Package wire frames JSON-RPC messages as the Language Server Protocol does, and keeps what is
// malformed from the connection, which would close on it.
//
// A bad frame is answered with an error, and reading resumes at the next Content-Length header. The
// time is linear in the input, and no more is allocated than has arrived, whatever a header claims.
package wire

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"strconv"
	"sync"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
	"go.lsp.dev/jsonrpc2"
)

// longestHeader is far more than a header line needs, and than a message needs to reach its id.
const longestHeader = 1024

// Options say how much a stream takes, and whom it tells about the rest.
type Options struct {
	Limit func() int // the most bytes of one message
	// Refused is called for each bad frame.
	Refused func(reason string, oversized bool)
}

// A Stream is a [jsonrpc2.Stream] whose Read fails only when its input does.
type Stream struct {
	options Options

	in      *bufio.Scanner
	split   bufio.SplitFunc // how to cut the next piece
	lost    bool            // the input is inside a bad frame, which has been refused already
	writing sync.Mutex
	out     io.Writer

	ended context.Context
	end   context.CancelFunc
}

// NewStream returns a stream over an input and an output. It closes neither.
func NewStream(in io.Reader, out io.Writer, options Options) *Stream {
	s := &Stream{options: options, in: bufio.NewScanner(in), out: out}
	s.ended, s.end = context.WithCancel(context.Background())
	s.in.Buffer(nil, math.MaxInt)
	s.in.Split(func(data []byte, atEOF bool) (int, []byte, error) { return s.split(data, atEOF) })
	return s
}

// Ended is closed once the input has ended, a write has failed or the stream was closed.
func (s *Stream) Ended() <-chan struct{} { return s.ended.Done() }

// Close makes later reads and writes fail.
func (s *Stream) Close() error {
	s.end()
	return nil
}

// Write sends one message.
func (s *Stream) Write(_ context.Context, message jsonrpc2.Message) (int64, error) {
	body := jsonrpc2.AppendMessage(nil, message)
	frame := append(fmt.Appendf(nil, "Content-Length: %d\r\n\r\n", len(body)), body...)
	s.writing.Lock()
	defer s.writing.Unlock()
	if s.ended.Err() != nil {
		return 0, io.ErrClosedPipe
	}
	n, err := s.out.Write(frame)
	if err != nil {
		s.end()
	}
	return int64(n), err
}

// Read returns the next well-formed message. It is valid until the next call.
func (s *Stream) Read(ctx context.Context) (jsonrpc2.Message, int64, error) {
	for s.ended.Err() == nil {
		length, ok := s.header(ctx)
		if !ok {
			break
		}
		if message := s.body(ctx, length); message != nil {
			return message, int64(length), nil
		}
	}
	s.end()
	return nil, 0, cmp.Or(s.in.Err(), io.EOF)
}

// header reads up to the blank line after a Content-Length, and returns that length.
func (s *Stream) header(ctx context.Context) (length int, ok bool) {
	s.split = splitLine
	length, stray := -1, false
	for s.in.Scan() {
		line := bytes.TrimSpace(s.in.Bytes())
		n, isLength := contentLength(line)
		switch {
		case isLength:
			length = n
		case len(line) > 0:
			stray = true
		case length >= 0:
			s.lost = false
			return length, true
		case stray && !s.lost:
			s.refuse(ctx, jsonrpc2.ID{}, jsonrpc2.ParseError, "a message has no valid Content-Length header", false)
			s.lost = true
		}
	}
	return 0, false
}

// splitLine cuts a line. A long one comes in pieces, of which the last is long enough to hold a header.
func splitLine(data []byte, _ bool) (advance int, line []byte, err error) {
	if end := bytes.IndexByte(data, '\n'); end >= 0 {
		return end + 1, data[:end], nil
	}
	if len(data) > 2*longestHeader {
		return len(data) - longestHeader, data[:len(data)-longestHeader], nil
	}
	return 0, nil, nil
}

// contentLength reads that header at the end of a line. JSON has no such line, not even in a
// string, so this finds the next frame after a body of unknown length.
func contentLength(line []byte) (length int, ok bool) {
	const name = "Content-Length"
	colon := bytes.LastIndexByte(line, ':')
	if colon < len(name) || !bytes.EqualFold(line[colon-len(name):colon], []byte(name)) {
		return 0, false
	}
	digits := bytes.TrimSpace(line[colon+1:])
	if len(digits) == 0 || len(bytes.Trim(digits, "0123456789")) > 0 {
		return 0, false
	}
	length, _ = strconv.Atoi(string(digits)) // out of range, it is the largest int
	return length, true
}

// body reads a message, or refuses it and returns nil. What is not JSON is left in the input: if its
// length was wrong, the next header is in there.
func (s *Stream) body(ctx context.Context, length int) jsonrpc2.Message {
	limit := s.options.Limit()
	// The split function consumes the body only if it is valid JSON. Otherwise it returns a token and
	// advances by nothing, so that the search for a header starts at the body.
	s.lost = true
	s.split = func(data []byte, atEOF bool) (int, []byte, error) {
		switch {
		case length > limit && (len(data) >= longestHeader || bytes.IndexByte(data, '\n') >= 0):
			return 0, data, nil
		case len(data) >= length && length <= limit:
			s.lost = !jsontext.Value(data[:length]).IsValid(lenient())
			if s.lost {
				return 0, []byte{}, nil
			}
			return length, data[:length], nil
		case atEOF:
			return 0, []byte{}, nil
		}
		return 0, nil, nil
	}
	var body []byte
	if length > 0 && s.in.Scan() {
		body = s.in.Bytes()
	}
	switch {
	case length > limit:
		reason := fmt.Sprintf("a message of %d bytes was skipped, since the limit is %d", length, limit)
		s.refuse(ctx, requestID(body), jsonrpc2.InvalidRequest, reason, true)
	case s.lost:
		reason := "a message is not JSON, or its Content-Length is wrong"
		s.refuse(ctx, jsonrpc2.ID{}, jsonrpc2.ParseError, reason, false)
	default:
		message, err := jsonrpc2.DecodeMessage(body)
		if err == nil {
			return message
		}
		reason := "a message is no JSON-RPC 2.0 request, notification or response"
		s.refuse(ctx, requestID(body), jsonrpc2.InvalidRequest, reason, false)
	}
	return nil
}

func (s *Stream) refuse(ctx context.Context, id jsonrpc2.ID, code jsonrpc2.Code, reason string, oversized bool) {
	_, _ = s.Write(ctx, jsonrpc2.NewResponse(id, nil, jsonrpc2.NewError(code, reason))) // a failure ends the stream
	s.options.Refused(reason, oversized)
}

// requestID returns the id in the start of a message, unless it has none or is a response.
func requestID(start []byte) (id jsonrpc2.ID) {
	in := jsontext.NewDecoder(bytes.NewReader(start), lenient())
	if open, _ := in.ReadToken(); open.Kind() != '{' {
		return id
	}
	for {
		key, err := in.ReadToken()
		if err != nil || key.Kind() != '"' {
			return id
		}
		name := key.String()
		if name == "result" || name == "error" {
			return jsonrpc2.ID{}
		}
		value, err := in.ReadValue()
		if err != nil {
			return id
		}
		if name != "id" {
			continue
		}
		if n, err := strconv.ParseInt(string(value), 10, 64); err == nil {
			id = jsonrpc2.NewNumberID(n)
		} else if text, err := jsontext.AppendUnquote(nil, value); err == nil {
			id = jsonrpc2.NewStringID(string(text))
		}
	}
}

// lenient takes what package protocol takes: editors do send half a surrogate pair.
func lenient() jsontext.Options {
	return json.JoinOptions(jsontext.AllowInvalidUTF8(true), jsontext.AllowDuplicateNames(true))
}
