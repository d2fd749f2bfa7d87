package org.stiction.jobs;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.AttachingConnector;
import com.sun.jdi.connect.Connector;
import com.sun.jdi.event.BreakpointEvent;
import com.sun.jdi.event.ClassPrepareEvent;
import com.sun.jdi.event.Event;
import com.sun.jdi.event.EventSet;
import com.sun.jdi.request.ClassPrepareRequest;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A moment in another JVM: its {@code nth} entry into a method with some text among the arguments.
 * A debugger holds it there, so that a kill lands at exactly that moment.
 */
record Breakpoint(Class<?> type, String method, String text, int nth) {
  static final String AGENT =
      "-agentlib:jdwp=transport=dt_socket,server=y,suspend=y,address=127.0.0.1:0";

  private static final Pattern PORT = Pattern.compile("at address: (\\d+)\\R");

  /** Lets a JVM that was started with {@link #AGENT} run up to the moment, and kills it. */
  void kill(Child child) throws Exception {
    VirtualMachine jvm = attach(child);
    ClassPrepareRequest loading = jvm.eventRequestManager().createClassPrepareRequest();
    loading.addClassFilter(type.getName());
    loading.enable();
    int seen = 0;
    while (true) {
      EventSet events = jvm.eventQueue().remove();
      for (Event event : events) {
        if (event instanceof ClassPrepareEvent loaded) {
          var entry = loaded.referenceType().methodsByName(method).get(0).location();
          jvm.eventRequestManager().createBreakpointRequest(entry).enable();
        } else if (event instanceof BreakpointEvent hit
            && hit.thread().frame(0).getArgumentValues().toString().contains(text)
            && ++seen == nth) {
          child.kill();
          return;
        }
      }
      events.resume();
    }
  }

  private static VirtualMachine attach(Child child) throws Exception {
    child.await("the debugger's port", () -> PORT.matcher(child.output()).find());
    AttachingConnector connector =
        Bootstrap.virtualMachineManager().attachingConnectors().stream()
            .filter(candidate -> candidate.name().endsWith("SocketAttach"))
            .findAny()
            .orElseThrow();
    Map<String, Connector.Argument> arguments = connector.defaultArguments();
    arguments.get("hostname").setValue("127.0.0.1");
    arguments
        .get("port")
        .setValue(PORT.matcher(child.output()).results().findFirst().orElseThrow().group(1));
    return connector.attach(arguments);
  }
}
