// Package codectest sends every exported type through JSON, XML, YAML and gob, and reads what the first release wrote.
// It is a module of its own, so that importers of the library don't inherit a YAML library.
package codectest
