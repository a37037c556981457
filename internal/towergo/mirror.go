package towergo

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

// originFile, in a mirror, holds the path of the GOROOT that it mirrors.
const originFile = "TOWERGO"

// originOf returns the toolchain behind goroot, which is goroot itself unless that is a mirror.
func originOf(goroot string) string {
	if origin, err := os.ReadFile(filepath.Join(goroot, originFile)); err == nil {
		return string(origin)
	}
	return goroot
}

// mirror returns a GOROOT in the folder cache that is origin but for the given files. Its name is a digest of what
// went into it, and it appears whole or not at all, so commands may share it and race to make it.
func mirror(cache, origin, goVersion string, files map[string][]byte) (goroot string, err error) {
	files = maps.Clone(files)
	files[originFile] = []byte(origin)
	digest := sha256.New()
	fmt.Fprintln(digest, goVersion)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		fmt.Fprintln(digest, name, len(files[name]))
		digest.Write(files[name])
	}
	goroot = filepath.Join(cache, fmt.Sprintf("%.8x", digest.Sum(nil)))
	if _, err := os.Stat(goroot); err == nil {
		return goroot, writeFiles(goroot, files)
	}

	if err := os.MkdirAll(cache, 0o777); err != nil {
		return "", err
	}
	staging, err := os.MkdirTemp(cache, "staging")
	if err != nil {
		return "", err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(staging)) }()
	draft := filepath.Join(staging, "go")
	if err := errors.Join(linkTree(draft, origin, true), writeFiles(draft, files)); err != nil {
		return "", err
	}
	if err := os.Rename(draft, goroot); err != nil {
		if _, absent := os.Stat(goroot); absent != nil {
			return "", err
		}
	}
	return goroot, nil
}

// linkTree fills the new folder to with what from has. Folders of packages are real, as patterns such as crypto/...
// don't follow links, and so are files that a package may embed.
func linkTree(to, from string, isTop bool) error {
	entries, err := os.ReadDir(from)
	if err = errors.Join(err, os.Mkdir(to, 0o777)); err != nil {
		return err
	}
	for _, entry := range entries {
		name, isDir := entry.Name(), entry.IsDir()
		target, source := filepath.Join(to, name), filepath.Join(from, name)
		if entry.Type()&fs.ModeSymlink != 0 {
			info, err := os.Stat(source)
			if err != nil {
				continue // a distribution may leave links to packages that aren't installed
			}
			isDir = info.IsDir()
		}
		switch ext := filepath.Ext(name); {
		case isTop && name != "src", name == "testdata", !isDir && (ext == ".go" || ext == ".s" || ext == ".syso"):
			if os.Symlink(source, target) != nil { // Windows allows links only to some users
				err = copyTree(target, source, isDir)
			}
		case isDir:
			err = linkTree(target, source, false)
		default:
			err = copyTree(target, source, false)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func copyTree(to, from string, isDir bool) error {
	if isDir {
		return os.CopyFS(to, os.DirFS(from))
	}
	content, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	return os.WriteFile(to, content, 0o666)
}

// writeFiles writes those files below root that are missing or differ, which also mends a damaged mirror.
func writeFiles(root string, files map[string][]byte) error {
	for name, content := range files {
		name = filepath.Join(root, filepath.FromSlash(name))
		if old, err := os.ReadFile(name); err == nil && bytes.Equal(old, content) {
			continue
		}
		if err := replaceFile(name, content); err != nil {
			return err
		}
	}
	return nil
}

// replaceFile puts content at name in one step. It replaces a link there, and never writes through it.
func replaceFile(name string, content []byte) error {
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return err
	}
	draft, err := os.CreateTemp(filepath.Dir(name), ".draft")
	if err != nil {
		return err
	}
	_, err = draft.Write(content)
	if err = errors.Join(err, draft.Chmod(0o644), draft.Close()); err == nil {
		err = os.Rename(draft.Name(), name)
	}
	if err != nil {
		return errors.Join(err, os.Remove(draft.Name()))
	}
	return nil
}
