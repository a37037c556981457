// Command gen_asm writes the assembly, the entry points and the Go declarations of package asm, and the straight-line Go
// for short operands. Arguments name the families to write, the latter being "short"; with none it writes them all.
package main

import (
	"log"
	"os"
	"path/filepath"
	"slices"

	"github.com/numtower/numtower/gen_asm/short"
)

// These are relative to this module, where the command runs.
const (
	outputDir = "../asm"
	rootDir   = ".."
)

// An output is some files, named from a folder.
type output struct {
	name, dir string
	render    func() (map[string][]byte, error)
}

func outputs() []output {
	all := []output{{"short", rootDir, short.Render}}
	for _, family := range families {
		all = append(all, output{family.Name, outputDir, family.Render})
	}
	return all
}

func main() {
	wanted, all := os.Args[1:], outputs()
	for _, name := range wanted {
		if !slices.ContainsFunc(all, func(o output) bool { return o.name == name }) {
			log.Fatalf("no family is named %q", name)
		}
	}
	for _, o := range all {
		if len(wanted) > 0 && !slices.Contains(wanted, o.name) {
			continue
		}
		files, err := o.render()
		if err != nil {
			log.Fatalf("%s: %v", o.name, err)
		}
		for name, text := range files {
			if err := os.WriteFile(filepath.Join(o.dir, name), text, 0o644); err != nil {
				log.Fatal(err)
			}
		}
	}
}
