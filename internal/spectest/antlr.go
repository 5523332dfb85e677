package spectest

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// ANTLRJar returns the jar of the ANTLR tool: that of $ANTLR_JAR, or the one
// that conda-forge installs beside antlr4. Without it, or Java, the test is
// skipped, or fails if DELTALEX_REQUIRE_TOOLS is set and $ANTLR_JAR is not "none".
func ANTLRJar(t testing.TB) string {
	t.Helper()
	jar := os.Getenv("ANTLR_JAR")
	if tool, err := exec.LookPath("antlr4"); jar == "" && err == nil {
		jar = filepath.Join(filepath.Dir(tool), "..", "lib", "antlr4.jar")
	}
	_, noJar := os.Stat(jar)
	if _, noJava := exec.LookPath("java"); noJar != nil || noJava != nil {
		const message = "ANTLR is not installed; set ANTLR_JAR to its complete jar, and put java on the PATH"
		if os.Getenv("DELTALEX_REQUIRE_TOOLS") != "" && jar != "none" {
			t.Fatal(message)
		}
		t.Skip(message)
	}
	return jar
}
