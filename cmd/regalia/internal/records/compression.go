package records

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

const gzipMagic = "\x1F\x8B"

// A packing is a compression or an archive that is not read, and so must not be taken for text.
type packing struct {
	name    string
	command string // unpacks it into a pipe
	magics  []string
}

var packings = []packing{
	// The signature of bzip2 is plain text, so the start of its first block, or its end, must follow.
	{"compressed with bzip2", "bzip2 -dc", []string{"BZh?1AY&SY", "BZh?\x17\x72\x45\x38\x50\x90"}},
	{"compressed with xz", "xz -dc", []string{"\xFD7zXZ\x00"}},
	{"compressed with lzma", "xz -dc", []string{"\x5D\x00\x00?\x00\xFF\xFF"}},
	{"compressed with lz4", "lz4 -dc", []string{"\x04\x22\x4D\x18"}},
	{"compressed with zstd", "zstd -dc", []string{"\x28\xB5\x2F\xFD", "?\x2A\x4D\x18"}},
	{"compressed with lzip", "lzip -dc", []string{"LZIP\x01"}},
	{"compressed with compress", "gzip -dc", []string{"\x1F\x9D"}},
	{"compressed with gzip twice", "gzip -dc", []string{gzipMagic}},
	{"a zip archive", "unzip -p", []string{"PK\x03\x04"}},
	{"a 7z archive", "7z x -so", []string{"7z\xBC\xAF\x27\x1C"}},
	{"a tar archive", "tar -xOf", []string{tarHeader + "ustar\x00", tarHeader + "ustar  \x00"}},
	{"a BAM file", "samtools fasta", []string{"BAM\x01"}},
	{"a CRAM file", "samtools fasta", []string{"CRAM\x02", "CRAM\x03"}},
}

// tarHeader stands for the name and the attributes of a file, which come before the signature.
var tarHeader = strings.Repeat("?", 257)

// startsWith reports whether a stream starts with a signature, in which ? is any byte but a line end.
// It waits for a byte only if those before it fit, so it never holds up a line that was typed.
func startsWith(r *bufio.Reader, magic string) bool {
	for i := range len(magic) {
		start, err := r.Peek(i + 1)
		if err != nil {
			return false
		}
		anyByte := magic[i] == '?' && start[i] != '\n' && start[i] != '\r'
		if start[i] != magic[i] && !anyByte {
			return false
		}
	}
	return true
}

// A decompressor decompresses its source if that is gzip, and fails if it is packed in another way.
type decompressor struct {
	raw, text io.Reader
	gzipped   bool
}

func (d *decompressor) Read(p []byte) (int, error) {
	if d.text == nil {
		if err := d.open(); err != nil {
			return 0, err
		}
	}
	n, err := d.text.Read(p)
	return n, d.explain(err)
}

func (d *decompressor) open() error {
	const bufferSize = 32 << 10
	source := bufio.NewReaderSize(&stickyReader{source: d.raw}, bufferSize)
	if startsWith(source, gzipMagic) {
		d.gzipped = true
		unzipped, err := gzip.NewReader(source)
		if err != nil {
			return d.explain(err)
		}
		source = bufio.NewReader(&stickyReader{source: unzipped})
	}
	for _, p := range packings {
		if slices.ContainsFunc(p.magics, func(magic string) bool { return startsWith(source, magic) }) {
			return fmt.Errorf("it is %s; read it through a pipe: %s FILE | regalia match …", p.name, p.command)
		}
	}
	d.text = source
	return nil
}

func (d *decompressor) explain(err error) error {
	switch {
	case !d.gzipped || err == nil || err == io.EOF:
		return err
	case errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("the gzip data is cut short")
	}
	return fmt.Errorf("the gzip data is damaged: %w", err)
}

// A stickyReader repeats its first error. Peeking reports an error only once, and a terminal would go
// on reading after its end of input.
type stickyReader struct {
	source io.Reader
	err    error
}

func (r *stickyReader) Read(p []byte) (n int, err error) {
	if r.err == nil {
		n, r.err = r.source.Read(p)
	}
	return n, r.err
}
