package dev.roughcast.formats.geotiff;

import java.io.IOException;
import java.io.StringReader;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of the XML in which GDAL keeps what TIFF has no tag for. */
record XmlElement(Element element) {
  /**
   * Returns the root, or nothing if the text is not well formed. A document type counts as such a
   * fault, so that no entity is expanded and no other file is opened.
   */
  static Optional<XmlElement> parse(String text) throws IOException {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler()); // the default one prints
      // GDAL passes over control characters and a byte-order mark, which XML forbids here.
      String clean = text.replaceAll("[\\p{Cntrl}\\x{FEFF}]", " ").strip();
      return Optional.of(
          new XmlElement(
              builder.parse(new InputSource(new StringReader(clean))).getDocumentElement()));
    } catch (SAXException malformed) {
      return Optional.empty();
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns the elements that a path of names leads to. */
  Stream<XmlElement> all(String... path) {
    Stream<XmlElement> found = Stream.of(this);
    for (String name : path) {
      found = found.flatMap(parent -> parent.children(name));
    }
    return found;
  }

  private Stream<XmlElement> children(String name) {
    return Stream.iterate(element.getFirstChild(), Objects::nonNull, Node::getNextSibling)
        .filter(node -> node instanceof Element && node.getNodeName().equalsIgnoreCase(name))
        .map(node -> new XmlElement((Element) node));
  }

  boolean has(String attribute, String value) {
    return element.getAttribute(attribute).equalsIgnoreCase(value);
  }

  String text() {
    return element.getTextContent().strip();
  }

  /** Returns the first text among some elements. */
  static Optional<String> firstText(Stream<XmlElement> elements) {
    return elements.map(XmlElement::text).filter(text -> !text.isEmpty()).findFirst();
  }
}
