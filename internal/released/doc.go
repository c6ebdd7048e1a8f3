// Package released has only tests. They hold the present build to what was released, as kept in testdata/released.
// They go through the built command and the public packages, so that they do not change when the inside does.
package released
