package main

import (
	"fmt"
	"io"
	"os"
)

// A spool keeps a long record in a temporary file until its verdict says whether to print it.
type spool struct {
	file    *os.File
	prefix  string
	midLine bool
	buffer  []byte
	err     error
}

func newSpool(prefix string) (*spool, error) {
	f, err := os.CreateTemp("", "regalia-*")
	if err != nil {
		return nil, spoolError(err)
	}
	// Most systems can remove a file that is open. Then not even Ctrl-C leaves it behind.
	os.Remove(f.Name())
	return &spool{file: f, prefix: prefix}, nil
}

func spoolError(err error) error {
	return fmt.Errorf("a long record must wait in %s to be printed, but: %v; set TMPDIR, or use -c",
		os.TempDir(), cause(err))
}

func (s *spool) keep(part []byte) {
	if s.err == nil {
		s.buffer = appendPrefixed(s.buffer[:0], s.prefix, part, !s.midLine)
		s.midLine = part[len(part)-1] != '\n'
		_, s.err = s.file.Write(s.buffer)
	}
}

// drain prints the record and discards it.
func (s *spool) drain(out io.Writer) error {
	defer s.discard()
	if s.err == nil {
		_, s.err = s.file.Seek(0, io.SeekStart)
	}
	if s.err == nil {
		_, s.err = io.Copy(out, s.file)
	}
	if s.err != nil {
		return spoolError(s.err)
	}
	return nil
}

func (s *spool) discard() {
	s.file.Close()
	os.Remove(s.file.Name())
}
