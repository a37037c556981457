// Rivals is towerbench with more Go libraries to race: bigfft, shopspring, apd, govalues and udecimal. It is a module
// of its own, so that those who import numtower don't inherit them.
//
//	go run -C bench/rivals . run decimal ledger
package main

import (
	"os"
	"runtime/debug"

	"github.com/numtower/numtower/bench/internal/command"
	"github.com/numtower/numtower/bench/internal/suite"
)

func main() { os.Exit(command.Main(os.Args[1:], rivals()...)) }

func rivals() []suite.Library {
	return []suite.Library{bigfftLibrary(), shopspringLibrary(), apdLibrary(), govaluesLibrary(), udecimalLibrary()}
}

// newLibrary returns a library with no operations yet, and the version of its module.
func newLibrary(name, module string) suite.Library {
	l := suite.Library{Name: name, Ops: map[string]suite.Prepare{}}
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, dependency := range info.Deps {
			if dependency.Path == module {
				l.Version = dependency.Version + " of " + module
			}
		}
	}
	return l
}
