package exchange

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"regalia/internal/seq"
)

// maxXMLDepth is several times the nesting of JFLAP's deepest files, Turing machines in blocks.
const maxXMLDepth = 64

// An element is a node of an XML document. The methods of a nil element find nothing.
type element struct {
	name       string
	line       int
	attributes []xml.Attr
	children   []*element
	content    []byte
}

func (e *element) attribute(name string) string {
	for _, a := range e.attributes {
		if a.Name.Local == name {
			return strings.TrimSpace(norm.NFC.String(a.Value))
		}
	}
	return ""
}

func (e *element) all(name string) []*element {
	if e == nil {
		return nil
	}
	var found []*element
	for _, child := range e.children {
		if child.name == name {
			found = append(found, child)
		}
	}
	return found
}

func (e *element) child(name string) *element {
	if found := e.all(name); found != nil {
		return found[0]
	}
	return nil
}

func (e *element) text() string {
	if e == nil {
		return ""
	}
	return norm.NFC.String(string(e.content))
}

// field returns the text of a child, without the blanks around it.
func (e *element) field(name string) string { return strings.TrimSpace(e.child(name).text()) }

// parseXML returns the root of a document, which must have the given name. It expands no entity
// but XML's own five and numbered characters.
func (r *loader) parseXML(text, rootName string) (*element, error) {
	decoder := xml.NewDecoder(strings.NewReader(text))
	// The text is UTF-8 by now, whatever it declares.
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	var root *element
	var open []*element
	for {
		line, _ := decoder.InputPos()
		token, err := decoder.Token()
		switch {
		case err != nil && root == nil:
			return nil, unknownFormat()
		case err == io.EOF:
			return root, nil
		case err != nil:
			line, _ = decoder.InputPos()
			return nil, xmlProblem(line, err)
		}
		r.budget.Spend(60)
		switch token := token.(type) {
		case xml.StartElement:
			r.budget.Spend(40 * len(token.Attr))
			e := &element{name: token.Name.Local, line: line, attributes: token.Attr}
			switch {
			case len(open) == maxXMLDepth:
				return nil, problem(line, "the XML is nested more than %d deep, as no JFLAP file is", maxXMLDepth)
			case len(open) > 0:
				parent := open[len(open)-1]
				parent.children = append(parent.children, e)
			case root != nil:
				return nil, problem(line, "a second document starts here; give each its own file")
			case e.name != rootName:
				return nil, unknownFormat()
			default:
				root = e
			}
			open = append(open, e)
		case xml.EndElement:
			seq.Pop(&open)
		case xml.CharData:
			if len(open) > 0 {
				e := open[len(open)-1]
				e.content = append(e.content, token...)
			}
		}
	}
}

func xmlProblem(line int, err error) error {
	cause := err.Error()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		cause = syntax.Msg
	}
	if entity, ok := strings.CutPrefix(cause, "invalid character entity "); ok {
		return problem(line, "%s is not read: XML entities are not expanded, and a plain & is written &amp;",
			quote(entity))
	}
	if strings.HasPrefix(cause, "unexpected EOF") {
		return problem(line, "the XML ends too soon; the file was probably cut short")
	}
	return problem(line, "the XML is malformed: %s", oneLine(shorten(cause, 2*longestQuote)))
}

// recode converts XML that declares a code page to UTF-8, and leaves all else as it is.
func (r *loader) recode(data []byte) ([]byte, error) {
	name := declaredEncoding(data)
	key := encodingKey(name)
	if key == "" || strings.HasPrefix(key, "utf") || isASCII(string(data)) {
		return data, nil
	}
	for _, encoding := range charmap.All {
		if page, ok := encoding.(*charmap.Charmap); ok && encodingKey(page.String()) == key {
			if utf8.Valid(data) {
				r.warn(1, "the file declares the encoding %s and is read so, but it looks like UTF-8", quote(name))
			}
			return page.NewDecoder().Bytes(data)
		}
	}
	if !bytes.Contains(data, []byte("<structure")) {
		return nil, unknownFormat()
	}
	return nil, problem(1, "the file declares the encoding %s, which is not read; save it as UTF-8 and declare that",
		quote(name))
}

func declaredEncoding(data []byte) string {
	if !bytes.HasPrefix(data, []byte("<?xml")) {
		return ""
	}
	declaration, _, _ := bytes.Cut(data, []byte(">"))
	_, rest, _ := strings.Cut(string(declaration), "encoding")
	rest = strings.TrimLeft(rest, "=\"' \t\r\n")
	return rest[:max(0, strings.IndexAny(rest, `"'`))]
}

// encodingKey is equal for the usual spellings of an encoding's name.
func encodingKey(name string) string {
	if name == "" {
		return ""
	}
	synonyms := strings.NewReplacer(
		"-", "", "_", "", " ", "",
		"cp", "windows", "latin1", "iso88591", "macroman", "macintosh")
	return synonyms.Replace(strings.ToLower(name))
}
