package towergo

import (
	"slices"
	"strings"
)

// A flag is one of the go command's, with its value.
type flag struct {
	name, value string
	last        int // the index of the argument that ends with the value
}

// valueFlags are those of the go command, and of go test, whose value may be the next argument.
var valueFlags = strings.Fields(`C asmflags buildmode compiler covermode coverpkg exec gccgoflags gcflags installsuffix
	ldflags mod modfile o overlay p pgo pkgdir tags toolexec vettool
	bench benchtime blockprofile blockprofilerate count coverprofile cpu cpuprofile fuzz fuzzminimizetime fuzztime list
	memprofile memprofilerate mutexprofile mutexprofilefraction outputdir parallel run shuffle skip timeout trace vet`)

// flagsOf returns the flags with values among the arguments of a go command, but not those for the program that it
// runs. Only go test takes flags after its packages.
func flagsOf(verb string, args []string) (flags []flag) {
	for i := 0; i < len(args); i++ {
		name, isFlag := strings.CutPrefix(args[i], "-")
		name, value, hasValue := strings.Cut(strings.TrimPrefix(name, "-"), "=")
		switch {
		case !isFlag && verb != "test", isFlag && (name == "" || name == "args"):
			return flags
		case isFlag && hasValue:
			flags = append(flags, flag{name, value, i})
		case isFlag && slices.Contains(valueFlags, name) && i+1 < len(args):
			i++
			flags = append(flags, flag{name, args[i], i})
		}
	}
	return flags
}

// lastFlag returns the flag of that name that takes effect.
func lastFlag(flags []flag, name string) (f flag, found bool) {
	for _, each := range flags {
		if each.name == name {
			f, found = each, true
		}
	}
	return f, found
}

// splitGOFLAGS splits at spaces, but keeps whole a field that starts with a quote, as the go command does.
func splitGOFLAGS(s string) (fields []string) {
	for s = strings.TrimSpace(s); s != ""; s = strings.TrimSpace(s) {
		field := strings.Fields(s)[0]
		if quote := s[:1]; quote == `"` || quote == "'" {
			field, s, _ = strings.Cut(s[1:], quote)
		} else {
			s = s[len(field):]
		}
		fields = append(fields, field)
	}
	return fields
}
