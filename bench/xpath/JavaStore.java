// One long-lived Saxon-HE or BaseX, for stores.py, which describes the protocol.

import java.io.BufferedReader;
import java.io.File;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.Serializer;
import net.sf.saxon.s9api.XPathCompiler;
import net.sf.saxon.s9api.XQueryCompiler;
import net.sf.saxon.s9api.XQueryEvaluator;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmNode;
import org.basex.core.Context;
import org.basex.core.cmd.CreateDB;
import org.basex.core.cmd.XQuery;
import org.basex.query.QueryProcessor;
import org.basex.query.value.item.Item;
import org.basex.query.value.node.DBNode;

public class JavaStore {
  /** Compiles and evaluates a query, and returns a digest of the answer. */
  interface Store {
    String run(String query) throws Exception;
  }

  static Store openSaxon(String file) throws Exception {
    Processor processor = new Processor(false);
    XdmNode document = processor.newDocumentBuilder().build(new File(file));
    XPathCompiler compiler = processor.newXPathCompiler();
    return query -> {
      long size = 0;
      long hash = 0;
      for (XdmItem item : compiler.evaluate(query, document)) {
        size++;
        hash = hash * 31 + (item.isAtomicValue() ? item.getStringValue().hashCode() : item.hashCode());
      }
      return size + ":" + hash;
    };
  }

  static Store openBasex(String file) throws Exception {
    Context context = new Context();
    new CreateDB("bench", file).execute(context);
    return query -> {
      long size = 0;
      long hash = 0;
      try (QueryProcessor processor = new QueryProcessor(query, context)) {
        for (Item item : processor.value()) {
          size++;
          hash = hash * 31 + (item instanceof DBNode ? ((DBNode) item).pre() : item.toString().hashCode());
        }
      }
      return size + ":" + hash;
    };
  }

  /**
   * Digests the answer as that method serialises it, since XQuery builds nodes of its own. "adaptive" takes
   * any item, but is slow. With null, the items are only counted.
   */
  static Store openSaxonForXQuery(String file, String method) throws Exception {
    Processor processor = new Processor(false);
    XdmNode document = processor.newDocumentBuilder().build(new File(file));
    XQueryCompiler compiler = processor.newXQueryCompiler();
    compiler.setBaseURI(new File(file).toURI());
    return query -> {
      XQueryEvaluator evaluator = compiler.compile(query).load();
      evaluator.setContextItem(document);
      if (method == null) return String.valueOf(evaluator.evaluate().size());
      StringWriter text = new StringWriter();
      Serializer serializer = processor.newSerializer(text);
      serializer.setOutputProperty(Serializer.Property.METHOD, method);
      serializer.serializeXdmValue(evaluator.evaluate());
      return text.getBuffer().length() + ":" + text.toString().hashCode();
    };
  }

  static Store openBasexForXQuery(String file) throws Exception {
    Context context = new Context();
    new CreateDB("bench", file).execute(context);
    return query -> {
      String text = new XQuery(query).execute(context);
      return text.length() + ":" + text.hashCode();
    };
  }

  static double threadSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() * 1e-9;
  }

  static String measure(Store store, String query, double seconds) throws Exception {
    double start = threadSeconds();
    String digest;
    int runs = 0;
    do {
      digest = store.run(query);
      runs++;
    } while (threadSeconds() - start < seconds);
    return (threadSeconds() - start) / runs + "\t" + digest;
  }

  public static void main(String[] arguments) throws Exception {
    Store store = switch (arguments[0]) {
      case "saxon" -> openSaxon(arguments[1]);
      case "saxon-xquery" -> openSaxonForXQuery(arguments[1], "adaptive");
      case "saxon-xml-xquery" -> openSaxonForXQuery(arguments[1], "xml");
      case "saxon-items-xquery" -> openSaxonForXQuery(arguments[1], null);
      case "basex-xquery" -> openBasexForXQuery(arguments[1]);
      default -> openBasex(arguments[1]);
    };
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line; (line = input.readLine()) != null; ) {
      String[] fields = line.split("\t", 2);
      try {
        System.out.println(measure(store, fields[1], Double.parseDouble(fields[0])));
      } catch (Exception | StackOverflowError error) {
        System.out.println("error\t" + String.valueOf(error.getMessage()).replace('\n', ' '));
      }
    }
  }
}
