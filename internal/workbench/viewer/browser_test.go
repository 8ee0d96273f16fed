package viewer

import (
	"bufio"
	"encoding/json"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
	"time"
)

// patience is how long the browser may take over one command, on a machine that is busy with other tests.
const patience = 60 * time.Second

// A browser is headless Chromium with one tab, driven by the DevTools protocol over a pair of pipes.
type browser struct {
	commands, replies *os.File
	reader            *bufio.Reader
	sent              int
	tab               string
}

// findBrowser skips the test unless $TAXI_BROWSER or the PATH has a browser.
func findBrowser(t *testing.T) string {
	if runtime.GOOS == "windows" {
		t.Skip("the viewer is not tested on Windows, where a browser cannot inherit the pipes that drive it")
	}
	for _, name := range []string{os.Getenv("TAXI_BROWSER"), "chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Skip("the viewer is not tested: install Chromium, or name a browser of its family in TAXI_BROWSER")
	return ""
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func startBrowser(t *testing.T) *browser {
	program := findBrowser(t)
	profile, err := os.MkdirTemp("", "taxi-browser-") // not t.TempDir, which fails if a last process still writes there
	must(t, err)
	args := []string{"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--remote-debugging-pipe", "--user-data-dir=" + profile}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium will not start as root without it
	}
	theirCommands, commands, err := os.Pipe()
	must(t, err)
	replies, theirReplies, err := os.Pipe()
	must(t, err)
	process := exec.Command(program, append(args, "about:blank")...)
	process.ExtraFiles = []*os.File{theirCommands, theirReplies}
	must(t, process.Start())
	theirCommands.Close()
	theirReplies.Close()
	t.Cleanup(func() {
		commands.Close() // which ends the browser
		replies.Close()
		defer time.AfterFunc(5*time.Second, func() { process.Process.Kill() }).Stop()
		process.Wait()
		os.RemoveAll(profile)
	})

	b := &browser{commands: commands, replies: replies, reader: bufio.NewReader(replies)}
	target := b.call(t, "Target.createTarget", `{"url": "about:blank"}`).TargetID
	b.tab = b.call(t, "Target.attachToTarget", fmt.Sprintf(`{"targetId": %q, "flatten": true}`, target)).SessionID
	b.call(t, "Emulation.setDeviceMetricsOverride", `{"width": 1280, "height": 800, "deviceScaleFactor": 1, "mobile": false}`)
	b.call(t, "Runtime.enable", `{}`)
	b.call(t, "Network.enable", `{}`)
	return b
}

// An outcome holds the fields of the replies that the tests read.
type outcome struct {
	TargetID, SessionID string
	Data                []byte // a screenshot
	Result              struct{ Value string }
	ExceptionDetails    json.RawMessage
}

// call sends a command and waits for its reply. An exception in the page, or a request beyond it, fails the test.
func (b *browser) call(t *testing.T, method, params string) outcome {
	t.Helper()
	b.sent++
	command, err := json.Marshal(struct {
		ID     int             `json:"id"`
		Tab    string          `json:"sessionId,omitempty"`
		Method string          `json:"method"`
		Params json.RawMessage `json:"params"`
	}{b.sent, b.tab, method, json.RawMessage(params)})
	must(t, err)
	_, err = b.commands.Write(append(command, 0))
	must(t, err)
	must(t, b.replies.SetReadDeadline(time.Now().Add(patience)))
	for {
		text, err := b.reader.ReadBytes(0)
		must(t, err)
		var message struct {
			ID     int
			Method string
			Params struct{ Type string }
			Result outcome
			Error  json.RawMessage
		}
		must(t, json.Unmarshal(text[:len(text)-1], &message))
		fetched := message.Method == "Network.requestWillBeSent" && message.Params.Type != "Document"
		if fetched || message.Method == "Runtime.exceptionThrown" || message.Error != nil || message.Result.ExceptionDetails != nil {
			t.Fatalf("during %s %.200s: %.1000s", method, params, text)
		}
		if message.ID == b.sent {
			return message.Result
		}
	}
}

func quoted(text string) string {
	literal, _ := json.Marshal(text) // a string cannot fail
	return string(literal)
}

// eval returns the value of a JavaScript expression as text. The expression may await, and use $ for querySelector.
func (b *browser) eval(t *testing.T, expression string) string {
	t.Helper()
	script := fmt.Sprintf("(async $ => String(%s))(selector => document.querySelector(selector))", expression)
	return b.call(t, "Runtime.evaluate", fmt.Sprintf(`{"expression": %s, "awaitPromise": true}`, quoted(script))).Result.Value
}

// await returns after the first frame at whose end a JavaScript condition holds.
func (b *browser) await(t *testing.T, condition string) {
	t.Helper()
	b.eval(t, fmt.Sprintf(`await (async () => {
		do await new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve))); while (!(%s));
	})()`, condition))
}

// settle waits until both views are fully drawn.
func (b *browser) settle(t *testing.T) {
	t.Helper()
	b.await(t, `$("#map").ariaBusy === "false"`)
}

// open saves a page and shows it.
func (b *browser) open(t *testing.T, page []byte) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "view.html")
	must(t, os.WriteFile(path, page, 0o666))
	address := url.URL{Scheme: "file", Path: path}
	b.call(t, "Page.navigate", fmt.Sprintf(`{"url": %s}`, quoted(address.String())))
	b.await(t, `document.readyState === "complete"`)
	b.eval(t, `await viewer`)
	b.settle(t)
}

// A spot is a point of the window.
type spot struct{ x, y float64 }

// spotOf evaluates an expression that gives [x, y].
func (b *browser) spotOf(t *testing.T, expression string) (s spot) {
	t.Helper()
	_, err := fmt.Sscanf(b.eval(t, expression), "%g,%g", &s.x, &s.y)
	must(t, err)
	return s
}

// mouse sends one event of a real mouse. The details are further JSON fields.
func (b *browser) mouse(t *testing.T, event string, at spot, details string) {
	t.Helper()
	b.call(t, "Input.dispatchMouseEvent", fmt.Sprintf(`{"type": %q, "x": %g, "y": %g, %s}`, event, at.x, at.y, details))
}

func (b *browser) hover(t *testing.T, at spot) {
	t.Helper()
	b.mouse(t, "mouseMoved", at, `"button": "none"`)
	b.settle(t)
}

func (b *browser) drag(t *testing.T, from, to spot) {
	t.Helper()
	const left = `"button": "left", "clickCount": 1`
	b.mouse(t, "mousePressed", from, left)
	b.mouse(t, "mouseMoved", to, left)
	b.mouse(t, "mouseReleased", to, left)
	b.settle(t)
}

func (b *browser) scroll(t *testing.T, at spot, pixels int) {
	t.Helper()
	b.mouse(t, "mouseWheel", at, fmt.Sprintf(`"deltaX": 0, "deltaY": %d`, pixels))
	b.settle(t)
}

// middleOf returns the middle of the first element that matches a selector.
func (b *browser) middleOf(t *testing.T, selector string) spot {
	t.Helper()
	return b.spotOf(t, fmt.Sprintf(`(box => [box.x + box.width/2, box.y + box.height/2])($(%q).getBoundingClientRect())`, selector))
}

func (b *browser) click(t *testing.T, selector string) {
	t.Helper()
	at := b.middleOf(t, selector)
	b.drag(t, at, at)
}

// choose sets a slider or a list, as a user would.
func (b *browser) choose(t *testing.T, selector, value string) {
	t.Helper()
	b.eval(t, fmt.Sprintf(`[$(%q).value = %q, ["input", "change"].map(name => $(%[1]q).dispatchEvent(new Event(name)))]`, selector, value))
	b.settle(t)
}
