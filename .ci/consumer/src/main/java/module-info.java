module consumer {
    requires org.baryboot.estimation;
    requires org.baryboot.geometry;
    requires org.baryboot.graphs;
    requires org.baryboot.schemes;
}
