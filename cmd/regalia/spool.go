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
	room    []byte
	err     error
}

func newSpool(prefix string) (*spool, error) {
	f, err := os.CreateTemp("", "regalia-*")
	if err != nil {
		return nil, spoolError(err)
	}
	os.Remove(f.Name()) // where an open file can be removed, not even Ctrl-C leaves it behind
	return &spool{file: f, prefix: prefix}, nil
}

func spoolError(err error) error {
	return fmt.Errorf("a long record must wait in %s to be printed, but: %v; set TMPDIR, or use -c", os.TempDir(), cause(err))
}

func (s *spool) keep(part []byte) {
	if s.err == nil {
		s.room, s.midLine = appendPrefixed(s.room[:0], s.prefix, part, !s.midLine), part[len(part)-1] != '\n'
		_, s.err = s.file.Write(s.room)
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
