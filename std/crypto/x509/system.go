package x509

import (
	"encoding/pem"
	"internal/godebug"
	"os"
	"strings"
)

// Where systems keep their roots: in the first of these files that can be read, and in all of these folders.
const (
	rootFiles = "/etc/ssl/certs/ca-certificates.crt:/etc/pki/tls/certs/ca-bundle.crt:/etc/ssl/ca-bundle.pem:" +
		"/etc/pki/tls/cacert.pem:/etc/pki/ca-trust/extracted/pem/tls-ca-bundle.pem:/etc/ssl/cert.pem"
	rootFolders = "/etc/ssl/certs:/etc/pki/tls/certs"
)

var (
	installed, fallback *CertPool
	installedErr        error // the first fault in reading them, other than a missing file
)

// SystemCertPool copies the system's roots. SSL_CERT_FILE and SSL_CERT_DIR say where else to find them.
func SystemCertPool() (*CertPool, error) {
	roots, err := systemRoots()
	if err != nil {
		return nil, err
	}
	return roots.Clone(), nil
}

// SetFallbackRoots gives the roots to use if the system has none, or always if GODEBUG has x509usefallbackroots=1.
// It may be called once.
func SetFallbackRoots(roots *CertPool) {
	if roots == nil {
		panic("roots must be non-nil")
	}
	if fallback != nil {
		panic("SetFallbackRoots has already been called")
	}
	fallback = roots
}

func systemRoots() (*CertPool, error) {
	if fallback != nil && godebug.Value("x509usefallbackroots") == "1" {
		return fallback, nil
	}
	if installed == nil {
		installed, installedErr = readInstalled()
	}
	switch {
	case !installed.isEmpty():
		return installed, nil
	case fallback != nil:
		return fallback, nil
	}
	return installed, installedErr
}

// rootCollector returns a function that adds certificates in PEM to a pool, unparsed. A folder repeats what the file
// has, so a certificate is known by its text before that is decoded.
func rootCollector(pool *CertPool) func(text string) {
	const begin, end = "-----BEGIN CERTIFICATE-----", "-----END CERTIFICATE-----"
	seen := map[string]bool{}
	return func(text string) {
		for _, part := range strings.Split("\n"+text, "\n"+begin)[1:] {
			if body, _, ends := strings.Cut(part, end); ends && !seen[body] {
				seen[body] = true
				if block, _ := pem.Decode([]byte(begin + body + end)); block != nil && len(block.Headers) == 0 {
					pool.unparsed = append(pool.unparsed, block.Bytes)
				}
			}
		}
	}
}

// extended is the pool extendedFrom, with the roots that the host's user has added.
var extended, extendedFrom *CertPool

// defaultRoots returns the roots of a verification that names none.
func defaultRoots() (*CertPool, error) {
	roots, err := systemRoots()
	if err == nil && roots != extendedFrom {
		extended, extendedFrom = roots.Clone(), roots
		rootCollector(extended)(hostRoots(false))
	}
	return extended, err
}

func readInstalled() (pool *CertPool, fault error) {
	pool = NewCertPool()
	add := rootCollector(pool)
	succeeded := func(err error) bool {
		if fault == nil && !os.IsNotExist(err) {
			fault = err
		}
		return err == nil
	}
	files, folders := strings.Split(rootFiles, ":"), rootFolders
	if chosen := os.Getenv("SSL_CERT_FILE"); chosen != "" {
		files = []string{chosen}
	}
	if chosen := os.Getenv("SSL_CERT_DIR"); chosen != "" {
		folders = chosen
	}
	for _, file := range files {
		if text, err := os.ReadFile(file); succeeded(err) {
			add(string(text))
			break
		}
	}
	for _, folder := range strings.Split(folders, ":") {
		entries, err := os.ReadDir(folder)
		succeeded(err)
		for _, entry := range entries {
			// A link within the folder is a second name for a file that is read anyway.
			path := folder + "/" + entry.Name()
			if target, err := os.Readlink(path); err != nil || strings.Contains(target, "/") {
				text, _ := os.ReadFile(path)
				add(string(text))
			}
		}
	}
	// Windows has none of these files, nor has a program with the host's network but without its files.
	if pool.isEmpty() && os.Getenv("SSL_CERT_FILE")+os.Getenv("SSL_CERT_DIR") == "" {
		add(hostRoots(true))
	}
	return pool, fault
}

// hostRoots returns, in PEM, the roots that are built into the host, or else those that its user has added.
func hostRoots(builtIn bool) string
