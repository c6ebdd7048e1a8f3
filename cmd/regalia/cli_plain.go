package main

import (
	"reflect"
	"slices"
	"strings"
	"unicode"
)

// Kong takes longer to build its model of all commands than most commands take to run. So the commonest command
// lines are read here, from the same tags. Everything else, and so every mistake, is left to kong.

// parsePlain reads a command, then flags that stand alone or before their value, and then arguments. It returns
// nil for any other command line.
func parsePlain(args []string) command {
	cmd, fields := plainCommand(args[0])
	if fields == nil {
		return nil
	}
	var taken []string // flags, and groups of flags that exclude each other
	for args = args[1:]; len(args) > 0 && isFlag(args[0]); args = args[1:] {
		at := slices.IndexFunc(fields, func(f reflect.StructField) bool { return spellsFlag(args[0], f) })
		if at < 0 {
			return nil
		}
		for _, name := range append(strings.Split(fields[at].Tag.Get("xor"), ","), fields[at].Name) {
			if name != "" && slices.Contains(taken, name) {
				return nil
			}
			taken = append(taken, name)
		}
		switch value := cmd.FieldByIndex(fields[at].Index); {
		case value.Kind() == reflect.Bool:
			value.SetBool(true)
		case value.Kind() == reflect.String && len(args) > 1 && !isFlag(args[1]):
			value.SetString(args[1])
			args = args[1:]
		default:
			return nil
		}
	}
	if slices.ContainsFunc(args, isFlag) || !setArguments(cmd, fields, args) {
		return nil
	}
	return cmd.Addr().Interface().(command)
}

// plainCommand returns an empty command by its name, and its fields if they need nothing of kong.
func plainCommand(name string) (cmd reflect.Value, fields []reflect.StructField) {
	for f := range reflect.TypeFor[commandLine]().Fields() {
		if hasTag(f, "cmd") && strings.ToLower(f.Name) == name {
			cmd = reflect.New(f.Type).Elem()
			fields = reflect.VisibleFields(f.Type)
		}
	}
	needsKong := func(f reflect.StructField) bool { return hasTag(f, "default") || hasTag(f, "enum") }
	if slices.ContainsFunc(fields, needsKong) {
		return cmd, nil
	}
	return cmd, slices.DeleteFunc(fields, func(f reflect.StructField) bool { return f.Anonymous })
}

func hasTag(f reflect.StructField, key string) bool {
	_, has := f.Tag.Lookup(key)
	return has
}

func isFlag(arg string) bool { return len(arg) > 1 && arg[0] == '-' }

// spellsFlag reports whether an argument is the flag of a field. It knows the names that are one word.
func spellsFlag(arg string, f reflect.StructField) bool {
	name := f.Tag.Get("name")
	if name == "" && (f.Name == strings.ToUpper(f.Name) || !strings.ContainsFunc(f.Name[1:], unicode.IsUpper)) {
		name = strings.ToLower(f.Name)
	}
	return !hasTag(f, "arg") && (arg[1:] == f.Tag.Get("short") || name != "" && arg == "--"+name)
}

// setArguments reports whether the arguments are as many as the command takes.
func setArguments(cmd reflect.Value, fields []reflect.StructField, args []string) bool {
	for _, f := range fields {
		switch value := cmd.FieldByIndex(f.Index); {
		case !hasTag(f, "arg"), len(args) == 0 && hasTag(f, "optional"):
		case len(args) == 0:
			return false
		case value.Kind() == reflect.String:
			value.SetString(args[0])
			args = args[1:]
		default:
			value.Set(reflect.ValueOf(args))
			args = nil
		}
	}
	return len(args) == 0
}
