package hostnet

// A Head is the start of an HTTP message.
type Head struct {
	// First and Second are a request's method and target, or a response's code and reason.
	First, Second, Version string
	// Fields holds names and values in turn.
	Fields []string
}

// HTTP opens a codec for the server's or the client's side of one connection.
func HTTP(isServer bool, maxHeaderBytes int) (Handle, error) {
	o := new(outcome)
	codec := openHTTP(isServer, maxHeaderBytes, o)
	return codec, o.err()
}

// NextRequest waits for a server codec's next exchange.
func (h Handle) NextRequest() (Handle, error) {
	o := new(outcome)
	exchange := nextRequest(h, o)
	return exchange, o.err()
}

// Request starts an exchange on a client codec.
func (h Handle) Request(method, target string, fields []string) (Handle, error) {
	o := new(outcome)
	exchange := request(h, method, target, fields, o)
	return exchange, o.err()
}

// Head waits for the head that an exchange's peer sends.
func (h Handle) Head() (Head, error) {
	o := new(outcome)
	first, second, version, fields := head(h, o)
	return Head{first, second, version, fields}, o.err()
}

// Respond sends a server's head.
func (h Handle) Respond(status int, reason string, fields []string) error {
	o := new(outcome)
	respond(h, status, reason, fields, o)
	return o.err()
}

// Finish sends the trailers and ends this side of an exchange.
func (h Handle) Finish(trailers []string) error {
	o := new(outcome)
	if setTrailers(h, trailers, o); o.code != "" {
		return o.err()
	}
	return h.End()
}

// Trailers returns those of the peer, once its body has ended.
func (h Handle) Trailers() []string { return trailers(h) }

// Decompress makes reading the peer's body undo gzip.
func (h Handle) Decompress() { decompress(h) }

func openHTTP(isServer bool, maxHeaderBytes int, o *outcome) Handle

//goferry:blocks
func nextRequest(codec Handle, o *outcome) Handle

func request(codec Handle, method, target string, fields []string, o *outcome) Handle

//goferry:blocks
func head(exchange Handle, o *outcome) (first, second, version string, fields []string)

func respond(exchange Handle, status int, reason string, fields []string, o *outcome)
func setTrailers(exchange Handle, fields []string, o *outcome)
func trailers(exchange Handle) []string
func decompress(exchange Handle)
