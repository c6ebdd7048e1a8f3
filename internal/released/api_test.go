package released

import (
	"fmt"
	"go/types"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

// TestGoNames needs only Go. In CI, apidiff also finds the subtler breaks, such as a struct that is no longer
// comparable.
func TestGoNames(t *testing.T) {
	must(t, dependOnSources())
	config := &packages.Config{Mode: packages.NeedName | packages.NeedTypes}
	loaded, err := packages.Load(config, "regalia/analysis", "regalia/lsp", "regalia/syntax")
	must(t, err)
	if packages.PrintErrors(loaded) > 0 {
		t.FailNow()
	}
	var now []string
	for _, p := range loaded {
		now = append(now, exported(p.Types)...)
	}
	for line := range strings.Lines(read(t, data+"/go.txt")) {
		if !slices.Contains(now, strings.TrimSpace(line)) {
			t.Errorf("lost: %s", line)
		}
	}
}

// exported describes each exported name of a package, its fields and methods too, on a line of its own.
func exported(p *types.Package) (lines []string) {
	for _, name := range p.Scope().Names() {
		object := p.Scope().Lookup(name)
		if !object.Exported() {
			continue
		}
		qualified := p.Name() + "." + name
		switch object := object.(type) {
		case *types.Const:
			lines = append(lines, fmt.Sprintf("%s %s = %s", qualified, spell(object.Type()), object.Val()))
		case *types.TypeName:
			lines = append(lines, members(qualified, object.Type())...)
		default:
			lines = append(lines, qualified+" "+spell(object.Type()))
		}
	}
	return lines
}

func members(name string, t types.Type) (lines []string) {
	if structure, ok := t.Underlying().(*types.Struct); ok {
		lines = append(lines, name+" struct")
		for field := range structure.Fields() {
			if field.Exported() {
				lines = append(lines, name+"."+field.Name()+" "+spell(field.Type()))
			}
		}
	} else {
		lines = append(lines, name+" "+spell(t.Underlying()))
	}
	for method := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		if method.Obj().Exported() {
			lines = append(lines, name+"."+method.Obj().Name()+" "+spell(method.Type()))
		}
	}
	return lines
}

// spell writes a type without the names of its parameters, which are free to change.
func spell(t types.Type) string {
	signature, ok := t.(*types.Signature)
	if !ok {
		return types.TypeString(t, (*types.Package).Name)
	}
	list := func(tuple *types.Tuple) string {
		var parts []string
		for variable := range tuple.Variables() {
			parts = append(parts, spell(variable.Type()))
		}
		return strings.Join(parts, ", ")
	}
	parameters := list(signature.Params())
	if signature.Variadic() {
		parameters += "..."
	}
	return fmt.Sprintf("func(%s) (%s)", parameters, list(signature.Results()))
}
