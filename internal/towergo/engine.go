package towergo

import (
	"bytes"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"strings"
)

// Sources is this module's tree, or as much of it as holds the engine. The root package sets it.
var Sources fs.FS

const (
	hooksDir     = "internal/towergo/_hooks"
	enginePrefix = "math/big/internal/numtower/"
)

// ownImport matches the path of a package of this module, where gofmt puts it in an import.
var ownImport = regexp.MustCompile(`(?m)^((?:import |\t)(?:\w+ )?")github\.com/numtower/numtower/([\w/]+)"\r?$`)

// movedPath returns the import path, inside math/big, of the package in that folder of this module.
func movedPath(dir string) string { return enginePrefix + strings.TrimPrefix(dir, "internal/") }

// engineFiles returns the hooks and every package of this module that they need, by their paths in a GOROOT.
func engineFiles(sources fs.FS) (map[string][]byte, error) {
	license, err := fs.ReadFile(sources, "LICENSE")
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{"src/" + enginePrefix + "LICENSE": license}
	type move struct{ from, to string }
	moves := []move{{hooksDir, bigDir}, {hooksDir + "/asm", "src/" + movedPath("asm")}}
	seen := map[string]bool{}
	for ; len(moves) > 0; moves = moves[1:] {
		from, to := moves[0].from, moves[0].to
		entries, err := fs.ReadDir(sources, from)
		if err != nil {
			return nil, fmt.Errorf("this build lacks the engine's sources: %w", err)
		}
		for _, entry := range entries {
			name := entry.Name()
			if entry.IsDir() || strings.HasSuffix(name, "_test.go") && from != hooksDir {
				continue
			}
			source, err := fs.ReadFile(sources, path.Join(from, name))
			if err != nil {
				return nil, err
			}
			if path.Ext(name) == ".go" {
				source = rewrite(source, func(dir string) {
					if !seen[dir] {
						seen[dir], moves = true, append(moves, move{dir, "src/" + movedPath(dir)})
					}
				})
			}
			files[path.Join(to, name)] = source
		}
	}
	return files, nil
}

// rewrite moves a file's imports of this module, and reports their folders.
//
// Inside GOROOT, golang.org/x/sys/cpu is the copy that Go vendors. That doesn't know of LZCNT, so _hooks/asm asks.
func rewrite(source []byte, imported func(dir string)) []byte {
	source = bytes.ReplaceAll(source, []byte("x.HasLZCNT"), []byte("hasLZCNT()"))
	if !bytes.Contains(source, []byte("github.com/")) {
		return source
	}
	end := len(source)
	if i := bytes.Index(source, []byte("\nfunc ")); i >= 0 {
		end = i
	}
	head := ownImport.ReplaceAllFunc(source[:end], func(line []byte) []byte {
		match := ownImport.FindSubmatch(line)
		imported(string(match[2]))
		return fmt.Appendf(nil, `%s%s"`, match[1], movedPath(string(match[2])))
	})
	return append(head, source[end:]...)
}
