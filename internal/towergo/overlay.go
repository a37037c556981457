package towergo

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
)

// moveOverlay returns the path of an overlay that does to the mirror what the user's does to their GOROOT, or "" if
// theirs leaves GOROOT alone, or is for the go command to find fault with. Relative paths start at dir.
func (s *setup) moveOverlay(dir, file string) (moved string, err error) {
	absolute := func(name string) string {
		if !filepath.IsAbs(name) {
			name, _ = filepath.Abs(filepath.Join(dir, name))
		}
		return name
	}
	var overlay struct{ Replace map[string]string }
	if text, err := os.ReadFile(absolute(file)); err != nil || json.Unmarshal(text, &overlay) != nil {
		return "", nil
	}
	replace, inGOROOT := map[string]string{}, false
	for name, replacement := range overlay.Replace {
		if inside, err := filepath.Rel(s.origin, absolute(name)); err == nil && filepath.IsLocal(inside) {
			if _, hooked := s.files[filepath.ToSlash(inside)]; hooked {
				return "", fmt.Errorf("the overlay %s replaces %s, where the engine is hooked in", file, name)
			}
			name, inGOROOT = filepath.Join(s.goroot, inside), true
		}
		replace[name] = replacement
	}
	if !inGOROOT {
		return "", nil
	}
	overlay.Replace = replace
	text, err := json.Marshal(overlay)
	if err != nil {
		return "", err
	}
	name := fmt.Sprintf("overlays/%.8x.json", sha256.Sum256(text))
	return filepath.Join(s.goroot, filepath.FromSlash(name)), writeFiles(s.goroot, map[string][]byte{name: text})
}
